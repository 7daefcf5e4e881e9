/*
 * A spool: records that are appended and then read by offset. Beyond a limit they go to a file. All
 * those of a team's spool do, and each reader then copies the first ones into its own memory.
 */
#ifndef PTLOC_PG_JOIN_SPOOL_H
#define PTLOC_PG_JOIN_SPOOL_H

#include "pg/join/team.h"

#include "storage/fd.h"

#include "base/vector.h"

typedef struct Spool {
    size_t limit;
    Team *team; /* or NULL */
    SpoolName name;
    Counts *counts;

    Bytes memory; /* the first records */
    File file;    /* if it is positive */
    uint64 file_start;
    uint64 file_end;
    Bytes unwritten; /* the last records */
    Bytes window;    /* what was last read from the file */
    uint64 window_start;
} Spool;

/* Its memory is that of the current context. */
void spool_init(Spool *spool, size_t limit, Team *team, SpoolName name, Counts *counts);

static inline uint64 spool_size(const Spool *spool)
{
    return spool->file_end + spool->unwritten.count;
}

/* Returns the record's offset. Its size is a multiple of 8. */
uint64 spool_append(Spool *spool, const void *record, size_t bytes);

/* A team's loader calls the first when it has appended all, and then every process the second. */
void spool_publish(Spool *spool);
void spool_subscribe(Spool *spool);

/* Some bytes within one record. They last until the next call. */
const void *spool_read(Spool *spool, uint64 offset, size_t bytes);

/* Closes the file. An error does that too. */
void spool_close(Spool *spool);

#endif
