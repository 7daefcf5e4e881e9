/*
 * Choosing the landmark to walk from (Haran, 2006, section 4.2). This is all in doubles: a landmark
 * that is not quite the nearest only makes the walk longer.
 */
#ifndef PTLOC_INDEX_LANDMARKS_CHOICE_H
#define PTLOC_INDEX_LANDMARKS_CHOICE_H

#include "index/landmarks/landmarks.h"

/* A search gives up after this many landmarks. Only points far from all of them come near that. */
#define KD_VISITS_MAX 96

#define KD_DEPTH_MAX 32

/* A range of the kd-tree, which also names its middle landmark in the graph. */
static inline NodeId kd_node_id(uint32_t first, uint32_t end)
{
    return (NodeId)first << 32 | end;
}

static inline uint32_t round_to_grid(double at, double least, double most, uint32_t side)
{
    double line = (at / 2 - least / 2) / (most / 2 - least / 2) * side;

    return line >= side ? side - 1 : line > 0 ? (uint32_t)line : 0;
}

static inline uint32_t choose_on_grid(Probe probe, const LandmarkIndex *index)
{
    Bounds bounds = index->bounds;
    Vec2 at = probe.point->at;
    uint32_t column = round_to_grid(at.x, bounds.least.x, bounds.most.x, index->grid_side);
    uint32_t row = round_to_grid(at.y, bounds.least.y, bounds.most.y, index->grid_side);
    uint32_t chosen = column * index->grid_side + row;

    TRACE(probe, (Focus){.node = kd_node_id(chosen, chosen + 1)},
          "grid of landmarks => column %u, row %u", column, row);
    return chosen;
}

typedef struct KdRange {
    uint32_t first;
    uint32_t end;
    Vec2 gap; /* from the point to the range's rectangle */
} KdRange;

static inline double square_of(Vec2 offset)
{
    return offset.x * offset.x + offset.y * offset.y;
}

/* Distances are in units of the map's size, so that their squares stay within range. */
static inline uint32_t choose_in_kd_tree(Probe probe, const LandmarkIndex *index)
{
    const Landmark *landmarks = landmark_section(index, index->landmarks);
    double size = bounds_half_size(index->bounds);
    double scale = size > DBL_MIN ? 1 / size : 1;
    KdRange waiting[KD_DEPTH_MAX + 1];
    uint32_t chosen = index->count / 2;
    double least = HUGE_VAL;
    int visits = 0;

    waiting[0] = (KdRange){0, index->count, {0, 0}};
    for (int count = 1; count > 0 && visits < KD_VISITS_MAX;) {
        KdRange range = waiting[--count];

        for (; range.first < range.end && square_of(range.gap) < least; visits++) {
            uint32_t middle = range.first + (range.end - range.first) / 2;
            const Landmark *landmark = &landmarks[middle];
            Vec2 offset = {(probe.point->at.x / 2 - landmark->at.x / 2) * scale,
                           (probe.point->at.y / 2 - landmark->at.y / 2) * scale};
            bool is_beyond = vec2_get(offset, (Axis)landmark->axis) > 0;
            KdRange far = {is_beyond ? range.first : middle + 1, is_beyond ? middle : range.end,
                           landmark->axis == AXIS_X ? (Vec2){offset.x, range.gap.y}
                                                    : (Vec2){range.gap.x, offset.y}};

            TRACE(probe, (Focus){.node = kd_node_id(range.first, range.end)}, "landmark %u => %s",
                  middle + 1, square_of(offset) < least ? "nearer" : "no nearer");
            if (square_of(offset) < least) {
                least = square_of(offset);
                chosen = middle;
            }
            waiting[count++] = far;
            *(is_beyond ? &range.first : &range.end) = is_beyond ? middle + 1 : middle;
        }
    }
    return chosen;
}

#endif
