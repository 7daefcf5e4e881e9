/*
 * Shapes on a surface with a seam, as shapes in the plane of its chart. A tile is then a map in the
 * plane whatever the surface, and covers the same at every point at which a query can arrive.
 */
#ifndef PTLOC_TILES_CHART_H
#define PTLOC_TILES_CHART_H

#include "map/options.h"
#include "tiles/bag.h"

/* Adds a layer of one row, on any surface. Fails as building its map would. */
void bag_add_row(Bag *bag, const Layer *row, uint64_t number, const Options *options);

#endif
