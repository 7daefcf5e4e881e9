/* The TileStore of the core, on a store and a temporary file. */
#ifndef PTLOC_PG_TRACKING_KEEPER_H
#define PTLOC_PG_TRACKING_KEEPER_H

#include "pg/tracking/store.h"

#include "storage/buffile.h"

#include "tiles/update.h"

typedef struct Keeper {
    TileStore operations;
    const Tracking *tracking;
    Store store;
    Snapshot rows; /* the snapshot for the source */
    Spool spool;
    BufFile *file; /* NULL until the spool needs one */
    size_t file_size;
    bool verifies; /* whether each tile that is loaded is checked through and through */
    VECTOR(uint64)
    dropped; /* tiles whose rows are still to be deleted, which parallel mode forbids */
} Keeper;

/* The keeper must not move afterwards. */
void keeper_open(Keeper *keeper, const Tracking *tracking, Snapshot of_store, Snapshot of_rows);

/* Keeps a tile whose map is already a datum. */
void keeper_save(const Keeper *keeper, Tile *tile, Datum map, const Bytes *counts);

/* Deletes the rows of the dropped tiles. */
void keeper_flush(Keeper *keeper);

void keeper_close(Keeper *keeper);

#endif
