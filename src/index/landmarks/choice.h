/*
 * Choosing the landmark to walk from (Haran, 2006, section 4.2). This is all in doubles: a landmark
 * that is not quite the nearest only makes the walk longer.
 */
#ifndef PTLOC_INDEX_LANDMARKS_CHOICE_H
#define PTLOC_INDEX_LANDMARKS_CHOICE_H

#include "index/landmarks/landmarks.h"

/* A search gives up after this many landmarks. Only a point far from all of them gets that far. */
#define KD_VISITS_MAX 96

/* The landmark chosen is at most the square root of this times as far as the nearest. */
#define KD_SLACK 4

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

/* A range of the kd-tree, and the least squared distance that a landmark in it can have. */
typedef struct KdRange {
    uint32_t first;
    uint32_t end;
    double least;
} KdRange;

/*
 * Distances are in units of the map's size, so that their squares stay within range. The descent
 * has no branch that depends on the point.
 */
static inline uint32_t choose_in_kd_tree(Probe probe, const LandmarkIndex *index)
{
    const Landmark *landmarks = landmark_section(index, index->landmarks);
    double size = bounds_half_size(index->bounds);
    double scale = size > DBL_MIN ? 1 / size : 1;
    Vec2 half = {probe.point->at.x / 2, probe.point->at.y / 2};
    KdRange waiting[KD_DEPTH_MAX + 1];
    uint32_t chosen = index->count / 2;
    double best = HUGE_VAL;
    int visits = 0;

    waiting[0] = (KdRange){0, index->count, 0};
    for (int count = 1; count > 0 && visits < KD_VISITS_MAX;) {
        KdRange range = waiting[--count];

        if (!(KD_SLACK * range.least < best))
            continue;
        for (uint32_t first = range.first, end = range.end; first < end; visits++) {
            uint32_t middle = first + (end - first) / 2;
            const Landmark *landmark = &landmarks[middle];
            double offsets[2] = {(half.x - landmark->at.x / 2) * scale,
                                 (half.y - landmark->at.y / 2) * scale};
            double distance = offsets[AXIS_X] * offsets[AXIS_X] + offsets[AXIS_Y] * offsets[AXIS_Y];
            double across = offsets[landmark->axis];
            uint32_t halves[2][2] = {{first, middle}, {middle + 1, end}};
            bool side = across > 0;

            for (uint32_t eighth = 1; eighth < 8; eighth += 2)
                __builtin_prefetch(&landmarks[first + (size_t)(end - first) * eighth / 8]);
            TRACE(probe, (Focus){.node = kd_node_id(first, end)}, "landmark %u => %s", middle + 1,
                  distance < best ? "nearer" : "no nearer");
            chosen += (middle - chosen) & -(uint32_t)(distance < best);
            best = distance < best ? distance : best;
            across *= across;
            waiting[count++] = (KdRange){halves[!side][0], halves[!side][1],
                                         across > range.least ? across : range.least};
            first = halves[side][0];
            end = halves[side][1];
        }
        __builtin_prefetch(loop_at(index, landmarks[chosen].face & ~LARGE_FACE));
    }
    return chosen;
}

#endif
