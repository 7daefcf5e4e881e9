/*
 * A second, read-only mapping of a segment. The server does not know of it, so it needs no
 * attachment, and does not keep the segment alive.
 *
 * It is also the way to huge pages. A search reads at random, so on small pages it misses the TLB
 * at nearly every step. Linux rarely gives shared memory huge pages by itself. From 6.1 it does on
 * request, but only to a mapping that is aligned for them, which the server's own is not.
 */
#ifndef PTLOC_PG_CACHE_ALIAS_H
#define PTLOC_PG_CACHE_ALIAS_H

#include "pg/server/compat.h"

#include "storage/dsm.h"

typedef struct Alias {
    char *start; /* the address of the segment's bytes, or NULL if the system makes no alias */
    void *room;  /* the addresses that were reserved to align it */
    size_t room_bytes;
} Alias;

/* Neither of these raises an error. */
Alias alias_open(dsm_segment *segment);
void alias_close(Alias *alias);

/* Moves the segment to huge pages, for all backends, as far as the system will. */
void alias_ask_for_huge_pages(const Alias *alias);

#endif
