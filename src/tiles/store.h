/* Where a layer's tiles are kept, and how those of a job get there. */
#ifndef PTLOC_TILES_STORE_H
#define PTLOC_TILES_STORE_H

#include "tiles/job.h"

typedef struct Update Update;
typedef struct TileStore TileStore;

/* A caller embeds a store as its first member. */
struct TileStore {
    /* Adds a tile to an empty bag, by bag_add_tile. */
    void (*load)(TileStore *store, const Tile *tile, Bag *bag, int sign);
    void (*drop)(TileStore *store, const Tile *tile);

    /* Keeps a tile under its number, sets its digest and bytes, and frees its map. */
    void (*save)(TileStore *store, Tile *tile, BuiltTile *built);

    /* Appends to the spool's file, and reads from it. */
    void (*spill)(TileStore *store, const char *data, size_t size);
    void (*recall)(TileStore *store, size_t offset, char *data, size_t size);

    /*
     * Adds to an update all the present rows of the zones that a bag has as rows, and perhaps more.
     */
    void (*read_zones)(TileStore *store, const Bag *zones, Update *update);
};

/* A graft puts a job's tree in place of an empty leaf, and saves the tiles. */
typedef struct Graft {
    TileSink sink;
    Tiling *tiling;
    TileStore *store;
    Indexes awaited; /* the nodes that are yet to come, the next one last */
} Graft;

void graft_init(Graft *graft, Tiling *tiling, TileStore *store, uint32_t node);

/* The next leaf, with a number, for a caller that saves the tile by other means than the sink. */
Tile *graft_next_tile(Graft *graft, uint32_t weight, uint32_t debts);

/* Runs a job into a graft. */
void graft_job(const Rules *rules, Tiling *tiling, TileStore *store, Branch branch,
               const Bytes *records);

#endif
