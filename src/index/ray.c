/*
 * Shoots a true vertical ray. The method finds the edge that a sheared ray meets, and a vertex
 * straight above or below the point takes that edge's place unless it lies beyond it.
 */
#include "index/ray.h"

/*
 * The face just above or below a vertex. A vertex links to its lowest starting edge, or else to its
 * lowest ending one. Clockwise from there come its ending edges upwards, then its starting edges
 * downwards. With edges on one side only, one face lies both above and below it.
 */
static uint32_t face_at_vertex(const Dcel *dcel, uint32_t vertex, Side direction)
{
    uint32_t half_edge = dcel->vertex_links.items[vertex];

    if (half_edge % 2)
        return dcel->half_edges.items[half_edge].face;
    while (direction == ABOVE && dcel_clockwise(dcel, half_edge) % 2)
        half_edge = dcel_clockwise(dcel, half_edge);
    return dcel->half_edges.items[half_edge ^ 1].face;
}

/* The ray enters one of the faces that touch the cell, so only that face is scanned. */
static uint32_t shoot_from_cell(Probe probe, Cell cell, Side direction)
{
    const Dcel *dcel = &probe.arrangement->dcel;
    Ray ray = ray_make(probe, direction);

    if (cell.kind == CELL_FACE) {
        ray_scan_face(&ray, cell.index);
    } else if (cell.kind == CELL_EDGE) {
        ray_scan_face(&ray, direction == ABOVE ? dcel_face_above(dcel, cell.index)
                                               : dcel_face_below(dcel, cell.index));
    } else if (dcel_is_isolated(dcel, cell.index)) {
        ray_scan_face(&ray, dcel_face_around(dcel, cell.index));
    } else {
        ray_scan_face(&ray, face_at_vertex(dcel, cell.index, direction));
    }
    return ray.edge;
}

/* The next vertex in that direction by x, then y, if it has the point's x; else NONE. */
static uint32_t vertex_in_line(Probe probe, Side direction)
{
    VertexRank rank = vertex_rank(probe.arrangement, probe.point);
    /* Before the first vertex, this wraps around to NONE. */
    uint32_t vertex = direction == ABOVE ? rank.before + rank.is_vertex : rank.before - 1;

    if (vertex >= dcel_vertex_count(&probe.arrangement->dcel))
        return NONE;
    Position position = arrangement_vertex(probe.arrangement, vertex);

    return position_compare_x(&position, probe.point) == 0 ? vertex : NONE;
}

bool ray_shoot(const Method *method, const void *index, Probe probe, Side direction, Cell *met)
{
    const Arrangement *arrangement = probe.arrangement;
    uint32_t vertex = vertex_in_line(probe, direction);
    uint32_t edge =
        method->shoot
            ? method->shoot(probe, index, direction)
            : shoot_from_cell(probe, method->locate(arrangement, index, probe.point), direction);

    *met = edge_cell(edge);
    if (vertex != NONE) {
        Position position = arrangement_vertex(arrangement, vertex);

        if (edge == NONE ||
            edge_side(arrangement, edge, &position) != (direction == ABOVE ? 1 : -1))
            *met = vertex_cell(vertex);
    }
    return met->index != NONE && arrangement_shows(arrangement, *met);
}
