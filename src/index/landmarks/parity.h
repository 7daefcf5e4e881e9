/*
 * The walk among curved or unbounded edges (Haran, 2006, section 4.3).
 *
 * The walk never computes where its line meets an edge. It only asks whether they cross an odd
 * number of times, which follows from their order at the two ends of the range of x that they
 * share. Call such an edge odd. The landmark lies inside a face, and the line passes
 * infinitesimally below any vertex on it. Then every face has an even number of odd edges, except
 * the landmark's and the point's, if those differ. So a walk that leaves each face by an odd edge,
 * and uses none twice, can only end in the point's face.
 */
#ifndef PTLOC_INDEX_LANDMARKS_PARITY_H
#define PTLOC_INDEX_LANDMARKS_PARITY_H

#include "base/hash.h"
#include "index/landmarks/walk.h"

typedef struct ParityWalk {
    Walk walk;               /* its last_edge is the best exit from the present face */
    const Position *ends[2]; /* the line's left and right ends */
    PairTable crossed;       /* the edges that the walk has used */
    bool is_odd;             /* whether the present face has an odd number of odd edges */
    double nearness;         /* the distance from the point to the best exit's bounds */
} ParityWalk;

/* Whether the edge is above the line at the left (0) or right (1) end of their shared range. */
static inline bool is_above_at(ParityWalk *state, uint32_t edge, uint32_t vertex, int end)
{
    Walk *walk = &state->walk;
    const Position *tip = state->ends[end];

    if (vertex_side(walk->probe.arrangement, vertex, tip) == (end ? 1 : -1))
        return side_of_walk(walk, vertex) * (state->ends[0] == &walk->start ? 1 : -1) >= 0;
    if (tip == &walk->start)
        return edge_side(walk->probe.arrangement, edge, tip) < 0;
    int side = probe_edge(walk->probe, edge, NO_NODE);

    walk->held = side == 0 ? element_of_edge(edge) : walk->held;
    return side < 0;
}

static inline void consider_exit(ParityWalk *state, uint32_t edge)
{
    Vec2 at = state->walk.probe.point->at;
    Vec2 nearest =
        bounds_clamp(element_bounds(state->walk.probe.arrangement, element_of_edge(edge)), at);
    double nearness = fabs(nearest.x - at.x) + fabs(nearest.y - at.y);

    if (pair_table_get(&state->crossed, edge, 0) == NONE &&
        (state->walk.last_edge == NONE || nearness < state->nearness)) {
        state->walk.last_edge = edge;
        state->nearness = nearness;
    }
}

static inline void parity_offer(Walk *walk, Element element)
{
    ParityWalk *state = (ParityWalk *)walk;
    const Arrangement *arrangement = walk->probe.arrangement;
    Span span = element_span(&arrangement->dcel, element);
    uint32_t edge = element_index(element);

    if (probe_vertex(walk->probe, span.from, NO_NODE) == 0)
        walk->held = element_of_vertex(span.from);
    else if (element_is_edge(element) && probe_vertex(walk->probe, span.to, NO_NODE) == 0)
        walk->held = element_of_vertex(span.to);
    if (walk->held != NONE || !element_is_edge(element) ||
        vertex_side(arrangement, span.from, state->ends[1]) < 0 ||
        vertex_side(arrangement, span.to, state->ends[0]) > 0)
        return;
    if (is_above_at(state, edge, span.from, 0) == is_above_at(state, edge, span.to, 1) ||
        dcel_face_above(&arrangement->dcel, edge) == dcel_face_below(&arrangement->dcel, edge))
        return;
    state->is_odd = !state->is_odd;
    consider_exit(state, edge);
}

static inline Cell walk_by_parity(Walk start, const LandmarkIndex *index, uint32_t first_face)
{
    const Dcel *dcel = &start.probe.arrangement->dcel;
    ParityWalk state = {.walk = start};
    Walk *walk = &state.walk;
    bool heads_right = position_compare(&walk->start, walk->probe.point) < 0;
    uint32_t face = first_face;

    state.ends[!heads_right] = &walk->start;
    state.ends[heads_right] = walk->probe.point;
    for (;;) {
        walk->last_edge = NONE;
        state.is_odd = false;
        scan_large_face(walk, index, *tree_at(index, link_of_face(index, face)), parity_offer);
        bool is_inside = state.is_odd != (face == first_face);

        if (walk->held == NONE)
            TRACE(walk->probe, focus_on_segment(NO_NODE, walk->start.at, walk->probe.point->at),
                  "%s => %s", cell_name(walk->probe.arrangement, face_cell(face)).text,
                  is_inside ? "inside" : "left behind");
        if (is_inside || walk->held != NONE)
            break;
        host_check_interrupt();
        pair_table_put(&state.crossed, walk->last_edge, 0, 0);
        face ^= dcel_face_above(dcel, walk->last_edge) ^ dcel_face_below(dcel, walk->last_edge);
    }
    pair_table_free(&state.crossed);
    return walk->held == NONE ? face_cell(face) : element_cell(walk->held);
}

#endif
