/*
 * A second, read-only mapping of a segment, on huge pages.
 *
 * A search reads a large map at random, so on small pages it misses the TLB at nearly every step.
 * Linux rarely gives shared memory huge pages by itself. From 6.1 it does on request, but only to a
 * mapping that is aligned for them, which the server's own is not.
 */
#ifndef PTLOC_PG_CACHE_HUGE_MAPPING_H
#define PTLOC_PG_CACHE_HUGE_MAPPING_H

#include "pg/server/compat.h"

#include "storage/dsm.h"

typedef struct HugeMapping {
    void *start;   /* the address of the segment's bytes */
    void *mapping; /* NULL if `start` is just the server's own address for them */
    size_t mapping_bytes;
} HugeMapping;

/* Neither of these raises an error. Closing a mapping leaves its segment attached. */
HugeMapping huge_mapping_open(dsm_segment *segment);
void huge_mapping_close(HugeMapping *huge);

/* Moves the segment to huge pages, for all backends, as far as the system will. */
void huge_mapping_ask_for_huge_pages(const HugeMapping *huge);

#endif
