/*
 * The server-wide list of the segments of dynamic shared memory that hold maps.
 *
 * It takes a few kilobytes of the room that the server keeps spare in its main segment, so the
 * library need not be preloaded. The server allows only a few hundred segments, so small maps share
 * them. A segment is filled from its start, a map in it never changes, and it is evicted whole.
 *
 * A backend reads or writes a segment only while it holds it, and only a segment that nobody holds
 * is evicted. Holding takes no lock. A slot counts its evictions, as its generation, so whatever
 * still names an evicted segment fails to hold it. Nobody has to be told, or waited for.
 */
#ifndef PTLOC_PG_CACHE_DIRECTORY_H
#define PTLOC_PG_CACHE_DIRECTORY_H

#include "pg/server/compat.h"

#include "storage/condition_variable.h"
#include "storage/dsm.h"
#include "storage/lwlock.h"

#include "pg/types/key.h"

#define DIRECTORY_SLOTS 128
#define DIRECTORY_LOADS 64

typedef struct SharedKey {
    ValueKey value;
    uint32 edition; /* backends that run two releases of the library must not share layouts */
} SharedKey;

typedef struct SegmentId {
    uint32 slot;
    uint32 generation;
} SegmentId;

/* Where a map lies. */
typedef struct Place {
    SegmentId segment;
    size_t offset;
    size_t bytes;
} Place;

/* The directory's lock guards all but the atomic fields. */
typedef struct SharedSlot {
    _Alignas(CACHE_LINE) pg_atomic_uint64 holds; /* the generation, and in the low half the count */
    pg_atomic_uint64 last_use;                   /* a timestamp */
    dsm_handle handle;
    bool is_ready; /* false while the slot is free, or its segment is being made */
    bool is_pack;  /* whether the segment was made with room for further maps */
    size_t bytes;  /* the bytes that count against ptloc.shared_cache_size; 0 if the slot is free */
    size_t filled;
} SharedSlot;

/* A map that some backend is fetching. */
typedef struct Load {
    SharedKey key;
    uint32 bytes; /* 0 if this entry is free */
} Load;

/* Where the table of contents.c lies. It is all zeros until the first map is added. */
typedef struct Contents {
    uint64 version; /* counts the segments that have held it */
    dsm_handle handle;
    size_t capacity;
    size_t used;
} Contents;

typedef struct Directory {
    SharedSlot slots[DIRECTORY_SLOTS];
    pg_atomic_uint64 last_made; /* when the newest segment was made */
    Contents contents;
    Load loads[DIRECTORY_LOADS];
    ConditionVariable load_ended;
    LWLock lock;
} Directory;

/* This is NULL until directory_open has succeeded, which all the other functions need. */
extern Directory *directory;

/* Returns false if there is no room for a directory, or no other backend to share with. */
bool directory_open(void);

void directory_lock(void);
void directory_unlock(void);

/* How many of the slots may be used. */
uint32 directory_capacity(void);

/* The segment that is in a slot now, or that will be the next. */
SegmentId directory_segment(uint32 slot);

bool segment_is_current(SegmentId segment);
uint32 segment_holders(SegmentId segment);

/* Returns false if the segment has been evicted. */
bool segment_hold(SegmentId segment);
void segment_release(SegmentId segment);

/* Ends a segment's generation. Returns false if it is held. */
bool segment_retire(SegmentId segment);

#endif
