/* Checking a map against its invariants. */
#ifndef PTLOC_MAP_VERIFY_H
#define PTLOC_MAP_VERIFY_H

#include "map/map.h"

/* Returns, or raises XX001 with the first invariant that does not hold. Takes O(n log n) time. */
void map_verify(const Map *map);

#endif
