/*
 * This backend's mappings of the shared cache's segments.
 *
 * A connection that runs no query holds no segment and is attached to none. On Linux it still keeps
 * an alias of each, so that its next query finds the pages mapped. An alias costs nothing once its
 * segment is evicted, as the memory is taken from under it. Without aliases, each transaction
 * attaches anew.
 */
#ifndef PTLOC_PG_CACHE_MAPPING_H
#define PTLOC_PG_CACHE_MAPPING_H

#include "pg/cache/directory.h"

/* Names one segment at one address. It may outlast either. A zeroed one names none. */
typedef struct MappingId {
    uint32 slot;
    uint32 serial;
} MappingId;

/* Maps a segment if need be, and begins to use it. Returns false if it is evicted or refused. */
bool mapping_open(SegmentId segment, MappingId *id);

/* A segment is held from the first of these to the second. Uses may overlap. */
bool mapping_begin_use(MappingId id);
void mapping_end_use(MappingId id);

/* Whether mapping_begin_use would have succeeded a moment ago. */
bool mapping_is_current(MappingId id);

/* These three need the mapping in use. The last returns NULL on failure. */
char *mapping_start(MappingId id);
void mapping_ask_for_huge_pages(MappingId id);
char *mapping_for_writing(MappingId id);

/* Closes the mappings of evicted segments. None of these three raises an error. */
void mappings_close_evicted(void);
void mappings_end_transaction(void);

/* Ends all uses, for a backend on its way out. Their users may still end them afterwards. */
void mappings_close_all(void);

#endif
