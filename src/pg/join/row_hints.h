/*
 * Guesses at where a table's rows lie in the server's buffers, from the rows that were fetched.
 *
 * A fetch waits for memory several times in turn: for the table of buffers, the page's header, the
 * line pointer and the row. A guess lets the last three arrive during the first. Nothing is read or
 * pinned for it, so a wrong one does no harm.
 */
#ifndef PTLOC_PG_JOIN_ROW_HINTS_H
#define PTLOC_PG_JOIN_ROW_HINTS_H

#include "pg/index/heap.h"

/* A page's rows fill it from its end, so one of them tells about how far down the others lie. */
typedef struct PageHint {
    Buffer buffer;
    OffsetNumber offset; /* of that row; 0 if there is none */
    uint16 depth;        /* its bytes from the end */
} PageHint;

/* Zeroed hints are ready for use. They take memory only after many fetches. */
typedef struct RowHints {
    PageHint *pages; /* by the last bits of a block's number */
    uint32 mask;
    uint32 fetches;
} RowHints;

/* Learns from the row that the fetcher has just found. */
void row_hints_learn(RowHints *hints, const RowFetcher *fetcher);

/* Starts to bring a row into the processor's cache. */
void row_hints_prefetch(const RowHints *hints, uint64 row);

#endif
