/*
 * The server-wide list of maps in shared memory.
 *
 * It takes a few kilobytes of the room that the server keeps spare in its main segment, so the
 * library need not be preloaded. Each map is a segment of dynamic shared memory, never changed
 * once it is ready. A slot goes round these states:
 *
 *   free -> loading -> ready -> evicted -> free
 *
 * A connection may keep a segment attached between queries, but reads it only while it counts as
 * one of the slot's users. Only a map without users is evicted. Its slot is free again once the
 * last connection has detached.
 */
#ifndef PTLOC_PG_CACHE_DIRECTORY_H
#define PTLOC_PG_CACHE_DIRECTORY_H

#include "pg/server/compat.h"

#include "storage/condition_variable.h"
#include "storage/dsm.h"
#include "storage/lwlock.h"

#include "pg/types/key.h"

#define DIRECTORY_SLOTS 128

typedef enum SlotState {
    SLOT_FREE,
    SLOT_LOADING,
    SLOT_READY,
    SLOT_EVICTED
} SlotState;

typedef struct SharedKey {
    ValueKey value;
    uint32 edition; /* backends that run two releases of the library must not share layouts */
} SharedKey;

typedef struct SharedSlot {
    SharedKey key;
    SlotState state;
    dsm_handle handle;
    uint32 attachments;
    uint32 users;
    bool is_discardable; /* its memory can be freed while connections are attached */
    uint64 last_use;
    size_t bytes; /* the bytes that count against ptloc.shared_cache_size */
} SharedSlot;

typedef struct Directory {
    LWLock lock;
    ConditionVariable load_ended;
    pg_atomic_uint32 evictions;
    uint64 clock;
    SharedSlot slots[DIRECTORY_SLOTS];
} Directory;

/* The directory, or NULL if there is no room for it or no other backend to share with. */
Directory *directory_get(void);

/* How many of the slots may be used. */
int directory_capacity(void);

/* The caller of any function below must hold the directory's lock. */

/* The slot that has the map or is loading it, or NULL. */
SharedSlot *directory_find(Directory *directory, const SharedKey *key);

/* A free slot, or NULL. */
SharedSlot *directory_find_free(Directory *directory);

/* What an eviction must free at once. Another connection's attachment may stand in the way. */
typedef enum Need {
    NEED_NOTHING,
    NEED_BYTES,
    NEED_SLOT
} Need;

/* For the next two functions, `mine` says whether this backend is attached to each slot. */

/* The least recently used map that has no users and meets the need, or NULL. */
SharedSlot *directory_find_victim(Directory *directory, Need need, const bool *mine);

/* The bytes that evictions could free at once. */
size_t directory_idle_bytes(const Directory *directory, const bool *mine);

size_t directory_bytes(const Directory *directory);

#endif
