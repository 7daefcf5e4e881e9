/* What the TOAST pointers that this transaction has met lead to. */
#ifndef PTLOC_PG_CACHE_POINTERS_H
#define PTLOC_PG_CACHE_POINTERS_H

#include "pg/types/key.h"

typedef struct KnownPointer {
    varatt_external pointer;
    struct CachedMap *entry; /* a shortcut that the cache may leave here; at first NULL */
    uint64 evictions;        /* how many maps the cache had evicted when it did */
    ValueKey key;
    char status; /* for the hash table */
} KnownPointer;

/* Looks up a stored value, and reads its key if it is new. The result lasts until the next call. */
KnownPointer *pointers_find(Datum datum);

void pointers_forget(void);

#endif
