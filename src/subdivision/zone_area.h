/* Ordering zones by their areas, for the overlap rule smallest_area. */
#ifndef PTLOC_SUBDIVISION_ZONE_AREA_H
#define PTLOC_SUBDIVISION_ZONE_AREA_H

#include "subdivision/subdivision.h"

/* Fills an empty `ranks` with each zone's place, from 0, among the zones by area and then by id. */
void rank_zones_by_area(const Subdivision *subdivision, Indexes *ranks);

/*
 * The number by which that ranks the only zone of a layer: twice its area, exactly or to its
 * leading bits. The arena holds it.
 */
Fraction zone_ranked_area(Arena *arena, const Layer *layer, const Surface *surface);

#endif
