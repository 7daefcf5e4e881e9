/* These checks share no code with the sweep or with edits, whose results they judge. */
#include "arrangement/invariants.h"

#define NO_VIOLATION ((Violation){NULL, 0})

static Violation check_topology(const Dcel *dcel)
{
    /* Each bounded face has one outer boundary, and each component adds one more. */
    size_t components = dcel->boundaries.count - (dcel_face_count(dcel) - 1);

    for (uint32_t i = 0; i < dcel->half_edges.count; i++) {
        HalfEdge half_edge = dcel->half_edges.items[i];

        check_interrupt_at(i);
        if (dcel_origin(dcel, half_edge.next) != dcel_origin(dcel, i ^ 1) ||
            dcel->half_edges.items[half_edge.next].face != half_edge.face)
            return (Violation){"a half-edge's successor starts at its end, in its face", i};
    }
    if (dcel->vertex_links.count + dcel_face_count(dcel) != dcel->edges.count + components + 1)
        return (Violation){"vertices - edges + faces = components + 1", 0};
    return NO_VIOLATION;
}

static Violation check_order(const Arrangement *arrangement)
{
    const Spans *edges = &arrangement->dcel.edges;

    for (uint32_t vertex = 1; vertex < dcel_vertex_count(&arrangement->dcel); vertex++) {
        Position point = arrangement_vertex(arrangement, vertex);

        check_interrupt_at(vertex);
        if (vertex_side(arrangement, vertex - 1, &point) <= 0)
            return (Violation){"vertices ascend by x, then y", vertex};
    }
    for (size_t edge = 0; edge < edges->count; edge++) {
        if (edges->items[edge].from >= edges->items[edge].to ||
            (edge > 0 && edges->items[edge - 1].from > edges->items[edge].from))
            return (Violation){"edges run forwards, and ascend by their first vertex", edge};
    }
    return NO_VIOLATION;
}

Violation arrangement_check(const Arrangement *arrangement)
{
    Violation found = check_topology(&arrangement->dcel);

    return found.invariant ? found : check_order(arrangement);
}

/*
 * Whether the zones of one cell lie between the least and the greatest of another's. That falls
 * short of a test for a subset, which would take quadratic time among nested zones.
 */
static bool lies_within(const Covers *covers, Cell cell, Cell boundary)
{
    Set inner = covers_get(covers, cell);
    Set outer = covers_get(covers, boundary);

    if (inner == EMPTY_SET || outer == EMPTY_SET)
        return inner == EMPTY_SET;
    return set_extreme(&covers->nodes, outer, 0) <= set_extreme(&covers->nodes, inner, 0) &&
           set_extreme(&covers->nodes, outer, 1) >= set_extreme(&covers->nodes, inner, 1);
}

Violation covers_check(const Covers *covers, const Arrangement *arrangement)
{
    const Dcel *dcel = &arrangement->dcel;

    for (CellKind kind = CELL_FACE; kind <= CELL_VERTEX; kind++) {
        if (covers->of_cell[kind].count != arrangement_size(arrangement, kind))
            return (Violation){"each cell has a set of zones", covers->of_cell[kind].count};
    }
    if (covers_get(covers, face_cell(OUTER_FACE)) != EMPTY_SET)
        return (Violation){"no zone covers the outer face", OUTER_FACE};
    for (uint32_t i = 0; i < dcel->half_edges.count; i++) {
        Cell edge = edge_cell(i / 2);

        check_interrupt_at(i);
        if (!lies_within(covers, face_cell(dcel->half_edges.items[i].face), edge) ||
            !lies_within(covers, edge, vertex_cell(dcel_origin(dcel, i))))
            return (Violation){"a zone that covers a cell covers its boundary", edge.index};
    }
    return NO_VIOLATION;
}
