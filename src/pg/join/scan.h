/* The node "ptloc scan", and how a join drives it. */
#ifndef PTLOC_PG_JOIN_SCAN_H
#define PTLOC_PG_JOIN_SCAN_H

#include "pg/join/index_tiles.h"
#include "pg/join/row_hints.h"
#include "pg/join/tests.h"

typedef enum ScanOrder {
    ORDER_NOTHING,
    ORDER_FETCH, /* the row that is wanted */
    ORDER_WALK   /* all the rows of the table */
} ScanOrder;

typedef struct ZoneScan {
    CustomScanState node;
    PlanSettings settings;
    PairTests tests;
    Counts counts;
    Relation index;
    RowFetcher rows;
    RowHints hints;
    IndexTiles *tiles; /* NULL until it is needed */

    /* If it is driven. */
    ScanOrder order;
    uint64 wanted;
    TableScanDesc walk;

    /* If it is not. */
    Operand point;
    bool has_begun;
    Candidates found;
    size_t next;
    struct OrderedScan *ordered; /* if it is */
} ZoneScan;

/* The scan in a join's child, which may have a Result above it. */
ZoneScan *zone_scan_under(PlanState *child);

IndexTiles *zone_scan_tiles(ZoneScan *scan);

/* The version of an index's row that the scan sees, if that passes its conditions; or else NULL. */
TupleTableSlot *zone_scan_fetch(ZoneScan *scan, uint64 row, bool is_in_doubt);

/* The same for each row of the table in turn. */
TupleTableSlot *zone_scan_walk(ZoneScan *scan);

/*
 * Whether the scan serves the recheck of a row that another transaction has updated. It then gives
 * only one row that the server chooses, whatever it is asked.
 */
bool zone_scan_is_recheck(const ZoneScan *scan);

#endif
