/*
 * Finds a point's cell from its triangle. A side of a triangle is either an edge of the
 * arrangement, or lies within one face.
 */
#include "index/triangle.h"

/* The edge between two corners, or NONE. The edges from one vertex are sorted bottom to top. */
static uint32_t edge_between(const Corners *corners, uint32_t a, uint32_t b)
{
    const Dcel *dcel = &corners->arrangement->dcel;
    Span wanted = {a < b ? a : b, a < b ? b : a};
    Position end = corner_position(corners, wanted.to);

    for (uint32_t low = 0, high = dcel_edge_count(dcel); low < high;) {
        uint32_t middle = low + (high - low) / 2;
        Span edge = dcel->edges.items[middle];

        if (edge.from == wanted.from && edge.to == wanted.to)
            return middle;
        if (edge.from != wanted.from ? edge.from < wanted.from
                                     : edge_side(corners->arrangement, middle, &end) > 0)
            low = middle + 1;
        else
            high = middle;
    }
    return NONE;
}

Cell cell_in_triangle(Probe probe, const Corners *corners, const Triangle *triangle)
{
    int touched = -1;

    for (int i = 0; i < 3; i++) {
        uint32_t from = triangle->corner[i];
        uint32_t to = triangle->corner[(i + 1) % 3];
        int side = corners_side(corners, from, to, probe.point);

        TRACE(probe, focus_on_line(corners, from, to, NO_NODE),
              "side from corner %u to corner %u => %s", from + 1, to + 1, side ? "left" : "on");
        if (side == 0 && touched >= 0)
            return vertex_cell(touched + 1 == i ? from : to);
        touched = side == 0 ? i : touched;
    }
    uint32_t edge = touched < 0 ? NONE
                                : edge_between(corners, triangle->corner[touched],
                                               triangle->corner[(touched + 1) % 3]);

    return edge == NONE ? face_cell(triangle->face) : edge_cell(edge);
}
