/*
 * The backend's cache of opened maps, keyed by digest. The large ones lie in shared memory.
 *
 * Fetching a large value takes a million times as long as locating a point in it. Fetching its
 * header, which holds the digest, takes microseconds.
 */
#ifndef PTLOC_PG_CACHE_CACHE_H
#define PTLOC_PG_CACHE_CACHE_H

#include "pg/cache/share.h"

#include "lib/ilist.h"

typedef struct CachedMap {
    uint8 digest[DIGEST_SIZE]; /* the key */
    Value value;
    Share *share;        /* that holds the value, or NULL if `context` does */
    Oid role;            /* that last acquired it */
    size_t memory_bytes; /* private ones */
    MemoryContext context;
    int pins;
    dlist_node unpinned; /* in the order of last use, while there are no pins */
} CachedMap;

/*
 * Counts transactions. Within one, a TOAST pointer names one value. After it, the value may be
 * vacuumed away and its number given to another.
 */
extern uint64 cache_epoch;

void cache_init(void);

/* The map in a datum. It stays in memory until it is released. */
CachedMap *cache_acquire(Datum datum);

/* Raises no error. */
void cache_release(CachedMap *entry);

typedef VECTOR(CachedMap) CachedMaps;

/* Appends copies of the entries. */
void cache_list(CachedMaps *entries);

#endif
