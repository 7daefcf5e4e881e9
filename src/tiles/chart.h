/*
 * Shapes on a surface with a seam, as shapes in the plane of its chart. A tile is then a map in the
 * plane whatever the surface, and covers the same at every point at which a query can arrive.
 */
#ifndef PTLOC_TILES_CHART_H
#define PTLOC_TILES_CHART_H

#include "tiles/bag.h"

/* Adds a layer of one row, `count` times. Fails as a build on that surface would. */
void bag_add_charted(Bag *bag, const Layer *row, const Surface *surface, int64_t count);

#endif
