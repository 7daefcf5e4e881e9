/* Reading the rows of a tracked table, each as a layer of its own. */
#ifndef PTLOC_PG_TRACKING_SOURCE_H
#define PTLOC_PG_TRACKING_SOURCE_H

#include "pg/tracking/tracking.h"

#include "executor/tuptable.h"
#include "utils/snapshot.h"

#include "pg/types/shape.h"
#include "pg/types/zone_id.h"
#include "tiles/bag.h"

/* The two columns of a row. */
typedef struct SourceRow {
    NullableDatum shape;
    NullableDatum id;
} SourceRow;

typedef struct RowReader {
    const Tracking *tracking;
    ShapeReader shapes;
    IdReader ids;
    MemoryContext per_row;
    Layer layer;
} RowReader;

/* The reader lasts as long as the current memory context. */
void row_reader_init(RowReader *reader, const Tracking *tracking);

SourceRow source_row_of(const Tracking *tracking, TupleTableSlot *slot);

/* Reads a row into the reader's layer. Returns false if it has no shape. An error names its id. */
bool row_reader_read(RowReader *reader, SourceRow row);

/* A visitor runs in the memory context of whoever has started the scan. */
typedef void (*RowVisitor)(const Layer *row, void *context);

/*
 * Visits the rows that a snapshot sees, and that have shapes, whatever the rights of the current
 * role.
 */
void source_scan(const Tracking *tracking, Snapshot snapshot, RowVisitor visit, void *context);

/*
 * The same, zone by zone, for those that a bag has as rows and perhaps more, or for all if that is
 * NULL.
 */
void source_scan_zones(const Tracking *tracking, Snapshot snapshot, const Bag *zones,
                       RowVisitor visit, void *context);

#endif
