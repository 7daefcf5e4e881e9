/* A tiled layer as a zoning. Each node of the tiling is a tile there, and only leaves have maps. */
#ifndef PTLOC_TILES_TILED_MAP_H
#define PTLOC_TILES_TILED_MAP_H

#include "tiles/job.h"
#include "zoning/zoning.h"

/* A grid over the tiling, which names for each cell the deepest node that holds all of it. */
typedef struct Shortcuts {
    Vec2 origin;
    Vec2 scale;
    Range lines; /* the first and the last column or row */
    uint32_t side;
    Indexes nodes;
} Shortcuts;

typedef struct TiledMap {
    Zoning zoning;
    const Tiling *tiling;
    VECTOR(TileSlot) slots;
    Shortcuts shortcuts;
    Bounds bounds; /* of the regions that are not empty */
} TiledMap;

/* Sets up all but the zoning's callbacks and its SRID. It borrows the rules and the tiling. */
void tiled_map_init(TiledMap *tiled, const Rules *rules, const Tiling *tiling);

void tiled_map_free(TiledMap *tiled);

#endif
