/*
 * The backend's cache of opened maps, by their keys. The stored ones lie in shared memory.
 *
 * Fetching a large value takes a million times as long as locating a point in it. Fetching its
 * header, which holds the key, takes microseconds.
 */
#ifndef PTLOC_PG_CACHE_CACHE_H
#define PTLOC_PG_CACHE_CACHE_H

#include "pg/cache/share.h"

#include "lib/ilist.h"

/* The fields that a row touches come first. */
typedef struct CachedMap {
    dlist_node unpinned; /* its link in the list by last use, while it has no pins */
    int pins;
    Oid role;              /* the role that last acquired the map */
    MappingId mapping;     /* what holds the value if it is shared; in use while it has pins */
    MemoryContext context; /* what holds the value if it is private, and otherwise NULL */
    Value value;
    ValueKey key;
    size_t memory_bytes; /* the backend's own memory that the map takes */
} CachedMap;

/*
 * This number grows whenever a transaction ends. Within a transaction, a TOAST pointer names one
 * value. Afterwards the value may be vacuumed away, and its number given to another.
 */
extern uint64 cache_epoch;

void cache_init(void);

/* Pins the map in a datum. The cache owns it, and keeps it in memory until it is released. */
CachedMap *cache_acquire(Datum datum);

/* The same for the overlay of a map in sheets, which is pinned and came from that datum. */
CachedMap *cache_acquire_overlay(Datum datum, const CachedMap *sheets);

/* The same for the borders of a pinned map or tile. */
CachedMap *cache_acquire_borders(const CachedMap *map);

/*
 * The same for a tile or for bytes. It gives NULL if they are not cached, and their origin
 * unknown.
 */
CachedMap *cache_acquire_made(const ValueKey *key, Origin origin);

/* The bytes of ptloc.cache_size. */
size_t cache_size(void);

/* Unpins a map. This raises no error. */
void cache_release(CachedMap *entry);

/* The same, but a private map that has no other pin is freed at once. */
void cache_discard(CachedMap *entry);

/* Visits each map. The visitor must not acquire or release a map. */
void cache_visit(void (*visit)(const CachedMap *entry, void *context), void *context);

#endif
