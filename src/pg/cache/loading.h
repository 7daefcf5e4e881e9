/* Taking turns, so that one backend fetches a map while the others that want it wait. */
#ifndef PTLOC_PG_CACHE_LOADING_H
#define PTLOC_PG_CACHE_LOADING_H

#include "pg/cache/directory.h"

/*
 * Waits until no other backend loads the map, and then makes others wait for this one. It may give
 * up on either, which costs only a second fetch.
 */
void loading_begin(const SharedKey *key, size_t bytes);

/* Wakes those who wait, if this backend has begun a load. This raises no error. */
void loading_end(void);

#endif
