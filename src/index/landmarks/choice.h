/*
 * Choosing the landmark to walk from (Haran, 2006, section 4.2).
 *
 * The choice is approximate. The kd-tree's search skips every range that cannot hold a landmark
 * four times as near as the best so far, and gives up after a fixed number of visits. A landmark
 * that is not the nearest only makes the walk longer, and never changes its answer.
 */
#ifndef PTLOC_INDEX_LANDMARKS_CHOICE_H
#define PTLOC_INDEX_LANDMARKS_CHOICE_H

#include "index/landmarks/landmarks.h"

/* A search gives up after this many landmarks. Only a point far from all of them gets that far. */
#define KD_VISITS_MAX 96

/* The landmark chosen is at most the square root of this times as far as the nearest. */
#define KD_SLACK 16

#define KD_DEPTH_MAX 32

/* The node of the graph for a range of the kd-tree. It stands for the range's middle landmark. */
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
    uint32_t node; /* its number in heap order, as in the crown */
    double least;
} KdRange;

/* The landmark that splits a range. This also prefetches the landmarks that come next. */
static inline const Landmark *enter_range(const LandmarkIndex *index, KdRange range,
                                          uint32_t middle)
{
    const Landmark *landmarks = landmark_section(index, index->landmarks);
    const Landmark *crown = landmark_section(index, index->crown);

    if (range.node < index->crown_count) {
        size_t grandchild = (4 * range.node) & (index->crown_count - 1);

        prefetch(&crown[grandchild]);
        prefetch((const char *)&crown[grandchild] + CACHE_LINE);
        return &crown[range.node];
    }
    for (uint32_t i = range.first; range.node < 2 * index->crown_count && i < range.end; i += 2)
        prefetch(&landmarks[i]);
    return &landmarks[middle];
}

/*
 * Distances are in units of the map's size, so that their squares stay within range. The descent
 * has no branch that depends on the point.
 */
static inline uint32_t choose_in_kd_tree(Probe probe, const LandmarkIndex *index)
{
    const Landmark *landmarks = landmark_section(index, index->landmarks);
    double size = bounds_half_size(index->bounds);
    double scale = size > DBL_MIN ? 1 / size : 1;
    Vec2 at = probe.point->at;
    KdRange waiting[KD_DEPTH_MAX + 1];
    uint32_t chosen = index->count / 2;
    double best = HUGE_VAL;
    int visits = 0;

    waiting[0] = (KdRange){0, index->count, 1, 0};
    for (int count = 1; count > 0 && visits < KD_VISITS_MAX;) {
        KdRange range = waiting[--count];

        if (!(KD_SLACK * range.least < best))
            continue;
        for (; range.first < range.end; visits++) {
            uint32_t middle = range.first + (range.end - range.first) / 2;
            const Landmark *landmark = enter_range(index, range, middle);
            Vec2 offset = {(at.x / 2 - landmark->at.x / 2) * scale,
                           (at.y / 2 - landmark->at.y / 2) * scale};
            double squares[2] = {offset.x * offset.x, offset.y * offset.y};
            double distance = squares[AXIS_X] + squares[AXIS_Y];
            double across = squares[landmark->axis];

            /* The next step depends only on these comparisons, and not on the distances. */
            uint32_t is_right = at.x > landmark->at.x;
            uint32_t is_above = at.y > landmark->at.y;
            uint32_t upper = (is_right << AXIS_X | is_above << AXIS_Y) >> landmark->axis & 1;
            KdRange near = {select_if(upper, middle + 1, range.first),
                            select_if(upper, range.end, middle), 2 * range.node + upper,
                            range.least};

            TRACE(probe, (Focus){.node = kd_node_id(range.first, range.end)}, "landmark %u => %s",
                  middle + 1, distance < best ? "nearer" : "no nearer");
            chosen = select_if(distance < best, middle, chosen);
            best = distance < best ? distance : best;
            /* The other half of the range waits its turn. */
            waiting[count++] =
                (KdRange){range.first + middle + 1 - near.first, middle + range.end - near.end,
                          near.node ^ 1, across > range.least ? across : range.least};
            range = near;
        }
        prefetch_loop(index, landmarks[chosen].face);
    }
    return chosen;
}

#endif
