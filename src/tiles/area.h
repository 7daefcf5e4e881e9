/*
 * The areas of an index's zones, for the rule smallest_area. A zone reaches beyond its tile, so its
 * area is measured apart, and ranks the zones of each tile when that is asked.
 */
#ifndef PTLOC_TILES_AREA_H
#define PTLOC_TILES_AREA_H

#include "surface/surface.h"

/* Fills an empty `out` with the area of a layer's only zone, in a form that a cache can copy. */
void area_write(Bytes *out, const Layer *zone, const Surface *surface);

/* The result borrows that form. */
Fraction area_read(const void *written);

/* Ranks zones by their areas, and then by their order. */
void rank_areas(const Fraction *areas, uint32_t count, uint32_t *ranks);

#endif
