/* What EXPLAIN shows of the two nodes. */
#ifndef PTLOC_PG_JOIN_EXPLAIN_H
#define PTLOC_PG_JOIN_EXPLAIN_H

#include "pg/join/plan.h"

#include "commands/explain.h"

typedef enum Counter {
    TILES_SCANNED,
    TILES_BUILT,
    TILES_CACHED,
    PAIRS_RECHECKED,
    POINTS_POSTPONED,
    DISK_BYTES,
    COUNTERS
} Counter;

typedef struct Counts {
    uint64 of[COUNTERS];
} Counts;

void explain_scan(CustomScanState *node, const Counts *counts, List *ancestors,
                  ExplainState *state);
void explain_join(CustomScanState *node, const Counts *counts, List *ancestors,
                  ExplainState *state);

#endif
