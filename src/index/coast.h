/*
 * The coast of a map: its covered edges and isolated vertices that touch an uncovered face. The
 * zone nearest to an uncovered point is always met there.
 *
 * The coast is kept as a packed R-tree, whatever the map's method: its elements lie along a
 * Hilbert curve, and each box holds COAST_FANOUT elements or boxes of the level below.
 */
#ifndef PTLOC_INDEX_COAST_H
#define PTLOC_INDEX_COAST_H

#include "geometry/bounds.h"
#include "index/element.h"
#include "subdivision/subdivision.h"

#define COAST_FANOUT 8

typedef struct Coast {
    Indexes elements;
    VECTOR(Bounds) boxes; /* level by level, the root last; they hold the exact elements */
} Coast;

void coast_build(Coast *coast, const Subdivision *subdivision);

/*
 * The zone nearest to an uncovered point, the lowest among equals, or NONE if none is within
 * `max_distance`, which is not negative and may be infinite.
 */
uint32_t coast_nearest_zone(const Coast *coast, const Subdivision *subdivision,
                            const Position *point, double max_distance);

void coast_free(Coast *coast);

#endif
