/*
 * The shared cache's table of contents: a hash table from a map's key to its place. It grows in
 * dynamic shared memory of its own. Where the system refuses that memory, a step just fails.
 */
#ifndef PTLOC_PG_CACHE_CONTENTS_H
#define PTLOC_PG_CACHE_CONTENTS_H

#include "pg/cache/directory.h"

typedef struct Listing {
    SharedKey key;
    Place place;
} Listing;

typedef VECTOR(Listing) Listings;

/* The place that is found may have been evicted since. */
bool contents_find(const SharedKey *key, Place *place);

/* The caller holds the place's segment, and has written the map. */
bool contents_add(const SharedKey *key, Place place);

/* Appends the maps that have not been evicted. */
void contents_list(Listings *listings);

#endif
