/*
 * The walk through small faces, in floats.
 *
 * In the arrangement a face's edges and vertices lie scattered, and a step costs a dozen cache
 * misses. So a face that is one short, simple loop has a copy of its corners in one place. Each
 * function here returns NONE as soon as floats cannot decide, and walk.h then does the step
 * exactly.
 */
#ifndef PTLOC_INDEX_LANDMARKS_LOOPS_H
#define PTLOC_INDEX_LANDMARKS_LOOPS_H

#include "index/landmarks/walk.h"

/* A bound on the error of a coordinate in the unit square, from ticks and rounding to float. */
#define LOOP_ERROR 0x1p-24

/* -1 or 1 as a point is surely right or left of a directed line; 0 if unsure. */
static inline int rough_side(Vec2 from, Vec2 to, Vec2 point)
{
    Vec2 along = {to.x - from.x, to.y - from.y};
    Vec2 off = {point.x - from.x, point.y - from.y};
    double determinant = along.x * off.y - along.y * off.x;
    double bound = 2 * LOOP_ERROR *
                   (fabs(along.x) + fabs(along.y) + fabs(off.x) + fabs(off.y) + 4 * LOOP_ERROR);

    return (determinant > bound) - (determinant < -bound);
}

static inline Vec2 corner_at(const LoopCorner *corner)
{
    return (Vec2){corner->x, corner->y};
}

static inline int rough_side_of_walk(const Walk *walk, const LoopCorner *corner)
{
    int side = rough_side(walk->rough_start, walk->rough_point, corner_at(corner));

    TRACE(walk->probe, (Focus){.node = NO_NODE}, "vertex %u against the walk => %s",
          corner->vertex + 1,
          side == 0  ? "too close to tell"
          : side < 0 ? "right"
                     : "left");
    return side;
}

/* -1 or 1 as the point is outside or inside the line of the loop's edge from a corner. */
static inline int rough_side_of_edge(const Walk *walk, const LoopCorner *from, const LoopCorner *to)
{
    int side = rough_side(corner_at(from), corner_at(to), walk->rough_point);

    TRACE(walk->probe,
          focus_on_element(walk->probe.arrangement, element_of_edge(from->edge), NO_NODE),
          "edge %u => %s", from->edge + 1,
          side == 0                                   ? "too close to tell"
          : (side > 0) == (from->vertex < to->vertex) ? "above"
                                                      : "below");
    return side;
}

/* From a face around the start vertex, turns to the one that the walk enters. */
static inline FaceLink turn_around_vertex(const Walk *walk, const LandmarkIndex *index,
                                          FaceLink link)
{
    for (int turns = 0; !(link & LARGE_FACE) && turns < LOOP_CORNERS_MAX; turns++) {
        const Loop *loop = loop_at(index, link);
        uint32_t at = 0;

        while (element_of_vertex(loop->corners[at].vertex) != walk->start_element)
            at++;
        const LoopCorner *before = &loop->corners[(at ? at : loop->count) - 1];
        int ahead = rough_side_of_walk(walk, &loop->corners[at + 1 < loop->count ? at + 1 : 0]);
        int behind = rough_side_of_walk(walk, before);

        if (ahead == 0 || behind == 0)
            break;
        if (ahead < behind || (ahead == behind && (loop->reflex >> at & 1)))
            return link;
        link = ahead > 0 ? loop->corners[at].neighbour : before->neighbour;
    }
    return NONE;
}

/* From a face beside the start edge, finds the one that the walk enters. */
static inline FaceLink step_off_edge(const Walk *walk, const LandmarkIndex *index, FaceLink link)
{
    if (link & LARGE_FACE)
        return NONE;
    const Loop *loop = loop_at(index, link);
    uint32_t at = 0;

    while (element_of_edge(loop->corners[at].edge) != walk->start_element)
        at++;
    int side = rough_side_of_edge(walk, &loop->corners[at],
                                  &loop->corners[at + 1 < loop->count ? at + 1 : 0]);

    return side == 0 ? NONE : side > 0 ? link : loop->corners[at].neighbour;
}

/*
 * The next face of the walk, or the same one if it holds the point. The walk came in by
 * `last_edge`, if there is one. If it crosses exactly one other edge, it leaves by that edge: had
 * it been in the face earlier, it would cross two.
 */
static inline FaceLink cross_loop(Walk *walk, const LandmarkIndex *index, FaceLink link)
{
    const Loop *loop = loop_at(index, link);
    const LoopCorner *exit = NULL;
    int sides[LOOP_CORNERS_MAX];

    for (uint32_t i = 0; i < loop->count; i++) {
        bool is_start = element_of_vertex(loop->corners[i].vertex) == walk->start_element;

        prefetch_loop(index, loop->corners[i].neighbour);
        sides[i] = is_start ? 0 : rough_side_of_walk(walk, &loop->corners[i]);
        if (sides[i] == 0 && !is_start)
            return NONE;
    }
    for (uint32_t i = 0, before = loop->count - 1; i < loop->count; before = i++) {
        const LoopCorner *from = &loop->corners[before];

        if (sides[before] * sides[i] >= 0 || from->edge == walk->last_edge ||
            element_of_edge(from->edge) == walk->start_element)
            continue;
        int point_side = rough_side_of_edge(walk, from, &loop->corners[i]);
        int start_side =
            rough_side(corner_at(from), corner_at(&loop->corners[i]), walk->rough_start);

        if (point_side == 0 || start_side == 0 || (point_side != start_side && exit))
            return NONE;
        exit = point_side != start_side ? from : exit;
    }
    if (exit)
        walk->last_edge = exit->edge;
    return exit ? exit->neighbour : link;
}

#endif
