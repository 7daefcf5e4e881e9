/* Room for maps in the directory's segments, within ptloc.shared_cache_size. */
#ifndef PTLOC_PG_CACHE_SPACE_H
#define PTLOC_PG_CACHE_SPACE_H

#include "pg/cache/mapping.h"

void space_init(void);

/* The bytes of ptloc.shared_cache_size. */
size_t space_bound(void);

/* Evicts segments if the setting has been lowered. */
void space_keep_to_bound(void);

/* Whether there is room for a map, or evictions could make it. */
bool space_could_fit(size_t bytes);

/*
 * Takes room for a map, and begins a use of its mapping. It evicts nothing unless that can make
 * enough room. Whatever comes of it, an error included, space_settle must follow.
 */
bool space_take(size_t bytes, Place *place, MappingId *mapping);

/* Keeps the room that was taken, if any, or gives it back. This raises no error. */
void space_settle(bool is_kept);

#endif
