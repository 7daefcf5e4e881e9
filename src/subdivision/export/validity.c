/*
 * The test of validity. In the arrangement of valid rings, no edge is walked twice and no ring
 * comes to a vertex twice. Each polygon is then one face, whose boundary is just that polygon's
 * rings. Rings that cross, a hole outside its shell and an inside that is cut in two all leave some
 * edge away from that face.
 */
#include "subdivision/export/validity.h"

#include "subdivision/export/ring_arrangement.h"

typedef struct Examination {
    RingArrangement arranged;
    Indexes ring_of_edge;
    Indexes lengths; /* the number of half-edges around each face */
    double outside_area;
} Examination;

/* A ring is strictly convex if it always turns the same way, and goes around only once. */
static bool is_convex(const Vec2 *points, size_t count)
{
    int first_turn = 0;
    size_t reversals = 0;

    for (size_t i = 0; i < count; i++) {
        Position a = position_of_doubles(points[i]);
        Position b = position_of_doubles(points[(i + 1) % count]);
        Position c = position_of_doubles(points[(i + 2) % count]);
        int turn = orientation(&a, &b, &c);

        check_interrupt_at(i);
        first_turn = i == 0 ? turn : first_turn;
        if (turn == 0 || turn != first_turn)
            return false;
        reversals += position_compare(&a, &b) != position_compare(&b, &c);
    }
    return reversals == 2;
}

/* Whether every ring is simple, and no two share an edge. This also fills `ring_of_edge`. */
static bool rings_are_simple(Examination *examination)
{
    const RingArrangement *arranged = &examination->arranged;
    const uint32_t *starts = arranged->starts.items;
    Indexes visitors = {0}; /* the last ring at each vertex */
    bool is_simple = arranged->steps.count == dcel_edge_count(arranged->dcel);

    vector_fill_none(&visitors, dcel_vertex_count(arranged->dcel));
    vector_fill_none(&examination->ring_of_edge, dcel_edge_count(arranged->dcel));
    for (uint32_t ring = 0; is_simple && ring + 1 < arranged->starts.count; ring++) {
        is_simple = starts[ring] < starts[ring + 1];
        for (uint32_t i = starts[ring]; is_simple && i < starts[ring + 1]; i++) {
            uint32_t step = arranged->steps.items[i];
            uint32_t *visitor = &visitors.items[dcel_origin(arranged->dcel, step)];

            check_interrupt_at(i);
            is_simple = *visitor != ring;
            *visitor = ring;
            examination->ring_of_edge.items[step / 2] = ring;
        }
    }
    vector_free(&visitors);
    return is_simple;
}

/* Whether a face beside a ring lies inside that ring. */
static bool is_enclosed_by(const Examination *examination, uint32_t face, uint32_t ring)
{
    const RingArrangement *arranged = &examination->arranged;
    const Dcel *dcel = arranged->dcel;

    if (cell_view_is_glued(&arranged->view))
        return arranged->view.areas.items[face] < examination->outside_area;
    if (face == OUTER_FACE)
        return false;
    uint32_t outermost = dcel->boundaries.items[dcel->boundary_starts.items[face]];

    return examination->ring_of_edge.items[outermost / 2] == ring;
}

/* Whether a face is the inside of the polygon that has a run of the rings. */
static bool is_inside_of(const Examination *examination, uint32_t face, Span polygon)
{
    const RingArrangement *arranged = &examination->arranged;
    Span steps = {arranged->starts.items[polygon.from], arranged->starts.items[polygon.to]};

    for (uint32_t i = steps.from; i < steps.to; i++) {
        uint32_t edge = arranged->steps.items[i] / 2;

        check_interrupt_at(i);
        if (dcel_face_above(arranged->dcel, edge) != face &&
            dcel_face_below(arranged->dcel, edge) != face)
            return false;
    }
    return examination->lengths.items[face] == steps.to - steps.from &&
           is_enclosed_by(examination, face, polygon.from);
}

static bool polygons_are_faces(Examination *examination, const Rings *rings)
{
    const RingArrangement *arranged = &examination->arranged;
    const Dcel *dcel = arranged->dcel;

    examination->outside_area = ring_arrangement_outside_area(arranged);
    vector_fill_zero(&examination->lengths, dcel_face_count(dcel));
    for (size_t i = 0; i < dcel->half_edges.count; i++)
        examination->lengths.items[dcel->half_edges.items[i].face]++;
    for (size_t i = 0; i < rings_polygon_count(rings); i++) {
        Span polygon = rings_polygon(rings, i);
        uint32_t edge = arranged->steps.items[arranged->starts.items[polygon.from]] / 2;

        if (!is_inside_of(examination, dcel_face_above(dcel, edge), polygon) &&
            !is_inside_of(examination, dcel_face_below(dcel, edge), polygon))
            return false;
    }
    return true;
}

bool rings_are_valid(const Rings *rings, const Surface *surface)
{
    if (rings->rings.count == 0 || (rings->rings.count == 1 && surface->type->is_flat &&
                                    is_convex(rings->flat.points.items, rings->flat.points.count)))
        return true;
    Examination examination = {0};

    ring_arrangement_build(&examination.arranged, rings, surface_of_exports(surface));
    bool is_valid = rings_are_simple(&examination) && polygons_are_faces(&examination, rings);

    ring_arrangement_free(&examination.arranged);
    vector_free(&examination.ring_of_edge);
    vector_free(&examination.lengths);
    return is_valid;
}
