/* Segments of dynamic shared memory, for callers that can do without them. */
#ifndef PTLOC_PG_CACHE_SEGMENT_H
#define PTLOC_PG_CACHE_SEGMENT_H

#include "pg/server/compat.h"

#include "storage/dsm.h"

/*
 * Runs a step that takes shared memory. If that memory is short, the server's error is logged and
 * this returns. The caller must hold no lightweight lock.
 */
void shared_memory_try(void (*step)(void *context), void *context);

/*
 * How many more bytes segments may take, which may be negative. Half of /dev/shm is left alone:
 * parallel queries fail without room there, and a container may have only 64 MB of it.
 */
int64 segment_room(void);

/* Both return NULL on failure. The segment stays attached until dsm_detach or the backend ends. */
dsm_segment *segment_create(size_t bytes);
dsm_segment *segment_attach(dsm_handle handle);

/*
 * Gives a segment's memory back to the system, although idle connections still have it attached.
 * Nobody may read it again. Returns false if that fails.
 */
bool segment_discard(dsm_segment *segment);
bool segment_is_discardable(dsm_segment *segment);

#endif
