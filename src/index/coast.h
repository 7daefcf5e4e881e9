/*
 * The coast of a map: its covered edges and isolated vertices that touch an uncovered face. The
 * zone nearest to an uncovered point is always met there.
 *
 * The coast is kept as a tree of boxes, whatever the map's method.
 */
#ifndef PTLOC_INDEX_COAST_H
#define PTLOC_INDEX_COAST_H

#include "index/box_tree.h"
#include "subdivision/subdivision.h"

typedef struct Coast {
    BoxItems elements;
    Boxes boxes;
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
