/*
 * One copy of each stored map for all backends.
 *
 * Sharing never fails a query. Where it cannot be done, the caller keeps a private copy.
 */
#ifndef PTLOC_PG_CACHE_SHARE_H
#define PTLOC_PG_CACHE_SHARE_H

#include "pg/cache/mapping.h"
#include "pg/types/value.h"

/* About what the map of a tile takes. */
#define TILE_BYTES_PER_CORNER 96

/* What a value is made from: one of the first four. It has none if it is only sought. */
typedef struct Origin {
    Datum datum;
    const Value *bordered; /* the map whose borders are wanted */
    const Layer *tile;
    const Bytes *bytes;     /* not empty */
    const Options *options; /* those of the tile */
    bool is_temporary;      /* whether the tile or the bytes come from a temporary table */
} Origin;

static inline bool origin_is_known(Origin origin)
{
    return origin.datum || origin.bordered || origin.tile || origin.bytes;
}

/*
 * Opens a value in shared memory, and returns its mapping, with a use begun. It may open a private
 * copy in `context` instead, and then returns a zeroed id.
 */
MappingId share_open(Origin origin, const ValueKey *key, MemoryContext context, Value *value);

typedef struct SharedMap {
    uint8 digest[DIGEST_SIZE];
    const char *state;
    size_t bytes;
    uint32 holders;
} SharedMap;

typedef VECTOR(SharedMap) SharedMaps;

void share_list(SharedMaps *maps);

#endif
