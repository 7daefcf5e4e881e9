/*
 * The areas of a tiled layer's zones, for the rule smallest_area. A zone reaches beyond its tile,
 * so its area is kept apart, and ranks the zones of each tile when that is asked.
 */
#ifndef PTLOC_TILES_AREA_H
#define PTLOC_TILES_AREA_H

#include "map/map.h"

/* Appends the stored form of the area of a layer's only zone. An area of 0 has no bytes. */
void area_write(Bytes *out, const Layer *zone, const Surface *surface);

/* Ranks zones by the stored forms of their areas, and then by their order. */
void areas_rank(const Labels *stored, Indexes *ranks);

#endif
