/* Reading the values that the server hands to an index: a shape, and perhaps an id. */
#ifndef PTLOC_PG_INDEX_ROW_READER_H
#define PTLOC_PG_INDEX_ROW_READER_H

#include "pg/index/options.h"

#include "pg/types/shape.h"
#include "pg/types/zone_id.h"
#include "tiles/bag.h"

/* The values of one row, and its place in the table. */
typedef struct IndexedRow {
    ItemPointer tid;
    const Datum *values;
    const bool *nulls;
} IndexedRow;

/* It never calls a cast, or any other function that a user may have written. */
typedef struct RowReader {
    Options options;
    bool has_id; /* whether the index includes one */
    bool refuses_empty_rings;
    ShapeReader shapes;
    IdReader ids; /* only if their type is plain; the layer is otherwise under NAMING_FACES */
    MemoryContext per_row;
    Layer layer;
} RowReader;

/*
 * Fails if the index's columns are no shape and id. `options` have the surface that its pages lie
 * on. The reader lasts as long as the current memory context.
 */
void row_reader_init(RowReader *reader, Relation index, Options options);

/* Reads a row into the reader's layer. Returns false if it has no shape. */
bool row_reader_read(RowReader *reader, IndexedRow row);

/* The same, and adds it to a bag. */
bool row_reader_add(RowReader *reader, IndexedRow row, Bag *bag);

/* Whether a bag has as much as can be clipped and written within so many bytes. */
bool bag_fills(const Bag *bag, size_t bytes);

/* Fails for an id that is NULL, or that is no whole number although its type calls for that. */
void require_usable_id(ZoneId zone, bool must_be_number, const char *subject);

#endif
