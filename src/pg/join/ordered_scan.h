/*
 * A scan in the order of distance. It takes rows from its index one at a time, for as long as it
 * can. It then sorts all the other rows of the table by PostGIS's own distances.
 *
 * Usually those are the rows without a shape. But they may be all, if the "point" is none, or has
 * another SRID. They may be most, if the search has outgrown its memory.
 */
#ifndef PTLOC_PG_JOIN_ORDERED_SCAN_H
#define PTLOC_PG_JOIN_ORDERED_SCAN_H

#include "pg/join/scan.h"

typedef struct OrderedScan OrderedScan;

OrderedScan *ordered_scan_make(ZoneScan *scan);

TupleTableSlot *ordered_scan_next(ScanState *node);

/* Takes note of the parameters that have changed. */
void ordered_scan_rescan(OrderedScan *own);

/* Ends any sort. */
void ordered_scan_stop(OrderedScan *own);

#endif
