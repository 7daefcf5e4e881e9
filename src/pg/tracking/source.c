/*
 * A scan of all rows reads the table directly. One of some zones is a query, so that an index can
 * serve it.
 */
#include "pg/tracking/source.h"

#include "access/table.h"
#include "access/tableam.h"
#include "catalog/pg_type.h"
#include "executor/spi.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/snapmgr.h"

#include "pg/tracking/owner.h"

#define ROWS_PER_REPORT 64
#define ROWS_PER_FETCH 64

void row_reader_init(RowReader *reader, const Tracking *tracking)
{
    *reader = (RowReader){.tracking = tracking,
                          .layer = {.naming = tracking->rules.naming,
                                    .labels_have_ids = tracking->rules.labels_have_ids}};
    reader->per_row =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc source row", ALLOCSET_DEFAULT_SIZES);
    shape_reader_init(&reader->shapes, get_atttype(tracking->source, tracking->shape),
                      CurrentMemoryContext);
    id_reader_init(&reader->ids, get_atttype(tracking->source, tracking->id), CurrentMemoryContext);
    layer_allocate(&reader->layer);
}

SourceRow source_row_of(const Tracking *tracking, TupleTableSlot *slot)
{
    SourceRow row;

    row.shape.value = slot_getattr(slot, tracking->shape, &row.shape.isnull);
    row.id.value = slot_getattr(slot, tracking->id, &row.id.isnull);
    return row;
}

static void read_columns(RowReader *reader, SourceRow row)
{
    const Rules *rules = &reader->tracking->rules;
    Layer *layer = &reader->layer;
    ZoneId zone = {.is_null = true};

    if (row.id.isnull)
        layer_set_subject(layer, "a shape");
    else
        zone = id_reader_read(&reader->ids, row.id.value, layer);
    reader->shapes.read(&reader->shapes, row.shape.value, layer);
    if (!layer_row_is_empty(layer) && zone.is_null)
        host_fail(FAULT_ARGUMENT, "Give the row an id, or a NULL shape.",
                  "a shape of a tracked table has a NULL id");
    if (!layer_row_is_empty(layer) && rules->labels_have_ids && !zone.is_number)
        host_fail(FAULT_ARGUMENT, "To keep such ids as labels, track a column of text.",
                  "%s has an id that is not a whole number in the range of bigint", layer->subject);
    layer_end_row(layer, zone.id, zone.label);
    srid_combine(rules->options.srid, layer->srid, layer->subject);
}

bool row_reader_read(RowReader *reader, SourceRow row)
{
    CHECK_FOR_INTERRUPTS();
    if (row.shape.isnull)
        return false;
    MemoryContext caller = MemoryContextSwitchTo(reader->per_row);

    layer_clear(&reader->layer);
    read_columns(reader, row);
    MemoryContextSwitchTo(caller);
    MemoryContextReset(reader->per_row);
    return reader->layer.ids.count > 0;
}

static void row_reader_free(RowReader *reader)
{
    layer_free(&reader->layer);
    MemoryContextDelete(reader->per_row);
}

void source_scan(const Tracking *tracking, Snapshot snapshot, RowVisitor visit, void *context)
{
    Relation source = table_open(tracking->source, AccessShareLock);
    TupleTableSlot *slot = table_slot_create(source, NULL);
    TableScanDesc scan = table_beginscan_strat(source, snapshot, 0, NULL, true, false);
    RowReader reader;

    row_reader_init(&reader, tracking);
    for (size_t rows = 1; table_scan_getnextslot(scan, ForwardScanDirection, slot); rows++) {
        if (rows % ROWS_PER_REPORT == 0)
            host_report_progress("reading rows", rows, 0);
        if (row_reader_read(&reader, source_row_of(tracking, slot)))
            visit(&reader.layer, context);
    }
    row_reader_free(&reader);
    ExecDropSingleTupleTableSlot(slot);
    table_endscan(scan);
    table_close(source, NoLock);
}

static Datum array_of_zones(const Bag *zones)
{
    Datum *values = palloc(zones->ids.count * sizeof(Datum));

    for (uint32 row = 0; row < zones->ids.count; row++) {
        Label label = bag_label(zones, row);

        values[row] =
            zones->labels_have_ids
                ? Int64GetDatum(zones->ids.items[row])
                : PointerGetDatum(cstring_to_text_with_len(label.text, (int)label.length));
    }
    return PointerGetDatum(
        zones->labels_have_ids
            ? construct_array(values, (int)zones->ids.count, INT8OID, sizeof(int64), true,
                              TYPALIGN_DOUBLE)
            : construct_array(values, (int)zones->ids.count, TEXTOID, -1, false, TYPALIGN_INT));
}

static const char *query_of_zones(const Tracking *tracking, bool is_of_all)
{
    const char *id = quote_identifier(get_attname(tracking->source, tracking->id, false));
    bool is_uuid = getBaseType(get_atttype(tracking->source, tracking->id)) == UUIDOID;
    bool is_text = !tracking->rules.labels_have_ids && !is_uuid;

    return psprintf("SELECT t.%s, t.%s FROM ONLY %s AS t WHERE %s ORDER BY t.%s%s",
                    quote_identifier(get_attname(tracking->source, tracking->shape, false)), id,
                    qualified_name(tracking->source),
                    is_of_all ? "true"
                              : psprintf("t.%s%s = ANY($1%s)", id, is_text ? "::text" : "",
                                         is_uuid ? "::uuid[]" : ""),
                    id, is_text ? "::text COLLATE \"C\"" : "");
}

static Portal open_cursor(const Tracking *tracking, Snapshot snapshot, const Bag *zones,
                          MemoryContext scratch)
{
    MemoryContext caller = MemoryContextSwitchTo(scratch);
    Oid type = tracking->rules.labels_have_ids ? INT8ARRAYOID : TEXTARRAYOID;
    Datum wanted = zones ? array_of_zones(zones) : 0;

    PushActiveSnapshot(snapshot);
    Portal cursor = SPI_cursor_open_with_args(NULL, query_of_zones(tracking, !zones), zones != NULL,
                                              &type, &wanted, NULL, true, CURSOR_OPT_NO_SCROLL);

    PopActiveSnapshot();
    MemoryContextSwitchTo(caller);
    return cursor;
}

void source_scan_zones(const Tracking *tracking, Snapshot snapshot, const Bag *zones,
                       RowVisitor visit, void *context)
{
    MemoryContext caller = CurrentMemoryContext;
    SavedRole saved = owner_begin(tracking->owner);
    RowReader reader;

    row_reader_init(&reader, tracking);
    Portal cursor = open_cursor(tracking, snapshot, zones, reader.per_row);

    for (uint64 count = ROWS_PER_FETCH; count == ROWS_PER_FETCH;) {
        SPI_cursor_fetch(cursor, true, ROWS_PER_FETCH);
        SPITupleTable *rows = SPI_tuptable;

        count = SPI_processed;
        MemoryContextSwitchTo(caller);
        for (uint64 i = 0; i < count; i++) {
            SourceRow row;

            row.shape.value = SPI_getbinval(rows->vals[i], rows->tupdesc, 1, &row.shape.isnull);
            row.id.value = SPI_getbinval(rows->vals[i], rows->tupdesc, 2, &row.id.isnull);
            if (row_reader_read(&reader, row))
                visit(&reader.layer, context);
        }
        SPI_freetuptable(rows);
    }
    SPI_cursor_close(cursor);
    row_reader_free(&reader);
    owner_end(saved);
}
