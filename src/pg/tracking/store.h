/*
 * The table that holds a tracked table's tiles, as (key bytea, map subdivision, data bytea).
 * docs/format.md lists its rows. It is read and written below SQL, so no right is needed, and no
 * trigger or policy applies.
 */
#ifndef PTLOC_PG_TRACKING_STORE_H
#define PTLOC_PG_TRACKING_STORE_H

#include "pg/tracking/tracking.h"

#include "utils/snapshot.h"

#include "tiles/tiling.h"

#define VERSION_SIZE 16

/* What tells one state of a store from all others, and a check of its tiling. */
typedef struct StoreVersion {
    uint8 random[VERSION_SIZE];
    uint8 checksum[4];
    uint8 surface; /* the version of the surface, which is 0 where this byte is missing */
} StoreVersion;

typedef struct StoreKey {
    char bytes[1 + DIGEST_SIZE];
    size_t length;
} StoreKey;

StoreKey key_of_tile(uint64 number);
StoreKey key_of_area(const Rules *rules, int64 id, Label label);

typedef struct Store {
    Relation table;
    Oid index;
    Oid source;
    uint8 surface_version;
    Snapshot snapshot; /* SnapshotSelf for a writer, which holds the store's lock */
} Store;

/* Whether a table has just the columns and the index of a store. */
bool is_shaped_as_store(Relation table);

Store store_open(const Tracking *tracking, Snapshot snapshot);
void store_close(Store *store);

/*
 * A row as a copy in the current memory context. Its map may be a TOAST pointer, and is 0 for NULL.
 */
typedef struct StoreRow {
    HeapTuple tuple; /* NULL if there is none */
    Datum map;
    Bytes data; /* borrowed */
} StoreRow;

StoreRow store_get(const Store *store, StoreKey key);

/* The row of a tile, whose map has the tile's digest. Fails otherwise. */
StoreRow store_get_tile(const Store *store, const Tile *tile);

/* Adds a row whose key is new. This works in parallel mode too. */
void store_insert(const Store *store, StoreKey key, Datum map, const Bytes *data);

/* Deletes a row if it is there. It must be from an earlier command. */
void store_delete(const Store *store, StoreKey key);

/* Returns false if the store has no version, as before its first change, or an outdated one. */
bool store_get_version(const Store *store, StoreVersion *version);

void store_get_tiling(const Store *store, const StoreVersion *version, const Surface *surface,
                      Tiling *tiling);

/* Keeps a tiling under a new version. */
void store_put_tiling(const Store *store, const Tiling *tiling);

/* Makes other writers of the store wait until this transaction ends. */
void store_lock(const Tracking *tracking);

/* Removes all rows, if the store is there and has any. It must not be open. */
void store_clear(const Tracking *tracking);

/* Whether a snapshot sees any row of a table. */
bool table_has_rows(Relation table, Snapshot snapshot);

_Noreturn void store_fail_damaged(Oid source, const char *cause);

#endif
