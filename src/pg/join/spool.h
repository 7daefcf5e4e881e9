/* A spool: records that are appended and then read by offset. Beyond a limit they go to a file. */
#ifndef PTLOC_PG_JOIN_SPOOL_H
#define PTLOC_PG_JOIN_SPOOL_H

#include "pg/server/compat.h"

#include "storage/fd.h"

#include "base/vector.h"

typedef struct Spool {
    size_t limit;
    Bytes memory; /* the first records */
    File file;    /* the next ones, if it is positive */
    uint64 file_bytes;
    Bytes unwritten; /* the last ones */
    Bytes window;    /* what was last read from the file */
    uint64 window_start;
} Spool;

/* Its memory is that of the current context. */
void spool_init(Spool *spool, size_t limit);

static inline uint64 spool_size(const Spool *spool)
{
    return spool->memory.count + spool->file_bytes + spool->unwritten.count;
}

/* Returns the record's offset. Its size is a multiple of 8. */
uint64 spool_append(Spool *spool, const void *record, size_t bytes);

/* Some bytes within one record. They last until the next call. */
const void *spool_read(Spool *spool, uint64 offset, size_t bytes);

/* Removes the file. An error does that too. */
void spool_close(Spool *spool);

#endif
