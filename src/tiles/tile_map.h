/* The map of a tile: found in the caches, or built from the rows that the view's snapshot sees. */
#ifndef PTLOC_TILES_TILE_MAP_H
#define PTLOC_TILES_TILE_MAP_H

#include "tiles/view.h"

/*
 * Has the host pin the map, which is NULL if the tile has no visible rows. Returns false if the
 * tile turns out to be divided, or if its map would have to be built and may not.
 */
bool tile_map_pin(View *view, uint32_t tile, bool may_build, const Map **map);

/* Adds the name of a row that has no shapes yet. */
void layer_add_name(Layer *layer, ZoneName name);

#endif
