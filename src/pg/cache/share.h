/*
 * One copy of each large map for all backends, within ptloc.shared_cache_size.
 *
 * Sharing never fails a query. Where it cannot be done, the caller keeps a private copy.
 */
#ifndef PTLOC_PG_CACHE_SHARE_H
#define PTLOC_PG_CACHE_SHARE_H

#include "pg/types/key.h"
#include "pg/types/value.h"

/* This backend's hold on a shared map. */
typedef struct Share Share;

/* `on_eviction` is called when this backend has evicted a map, and must close its share of it. */
void share_init(void (*on_eviction)(void));

/* The most shares that an idle connection should keep, so that slots can change hands. */
int share_idle_max(void);

/*
 * Opens a value, with the share in use. One backend fetches it while the others wait. Returns NULL
 * if it has opened a private copy in `context` instead, as it does for a small or unstored value.
 */
Share *share_open(Datum datum, const ValueKey *key, MemoryContext context, Value *value);

/* A map may be read only between these two calls. The first returns false if it was evicted. */
bool share_begin_use(Share *share);
void share_end_use(Share *share);

bool share_is_evicted(const Share *share);

/* Whether any map has been evicted since the last call. It takes no lock. */
bool share_evictions_are_new(void);

/* Detaches from a shared map. This raises no error. */
void share_close(Share *share);

typedef struct SharedMap {
    uint8 digest[DIGEST_SIZE];
    const char *state;
    size_t bytes;
    uint32 connections;
    uint32 users;
} SharedMap;

typedef VECTOR(SharedMap) SharedMaps;

void share_list(SharedMaps *maps);

#endif
