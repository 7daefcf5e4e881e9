/* An update of the core, between reading the tiling and writing it back. */
#include "pg/tracking/writer.h"

#include "access/table.h"
#include "access/xact.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/snapmgr.h"

#include "pg/server/mistakes.h"
#include "pg/server/progress.h"
#include "pg/tracking/areas.h"
#include "pg/tracking/workers.h"
#include "tiles/merge.h"

/* The most rows whose zones wait to be measured. */
#define CHANGED_ZONES_MAX 65536

static bool ranks_by_area(const Writer *writer)
{
    return writer->tracking.rules.options.overlap == OVERLAP_SMALLEST_AREA;
}

static void require_unchanged(const Writer *writer, const StoreVersion *latest)
{
    Store seen = writer->keeper.store;
    StoreVersion version;

    PushCopiedSnapshot(GetTransactionSnapshot());
    UpdateActiveSnapshotCommandId();
    seen.snapshot = GetActiveSnapshot();
    if (!store_get_version(&seen, &version) || memcmp(&version, latest, sizeof(version)) != 0)
        ereport(
            ERROR, errcode(ERRCODE_T_R_SERIALIZATION_FAILURE),
            errmsg("could not serialize access due to a concurrent change of tracked table \"%s\"",
                   get_rel_name(writer->tracking.source)),
            errhint("The transaction might succeed if retried."));
    PopActiveSnapshot();
}

/* Starts from the stored tiling, or else from an empty one. */
static void begin(Writer *writer)
{
    const Rules *rules = &writer->tracking.rules;
    StoreVersion version;

    writer->caller = CurrentMemoryContext;
    writer->memory =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc tiles", ALLOCSET_DEFAULT_SIZES);
    MemoryContextSwitchTo(writer->memory);
    store_lock(&writer->tracking);
    CommandCounterIncrement();
    progress_start();
    keeper_open(&writer->keeper, &writer->tracking, SnapshotSelf,
                RegisterSnapshot(GetLatestSnapshot()));
    bool has_tiling = store_get_version(&writer->keeper.store, &version);

    if (has_tiling && IsolationUsesXactSnapshot())
        require_unchanged(writer, &version);
    if (has_tiling)
        store_get_tiling(&writer->keeper.store, &version, &rules->options.surface, &writer->tiling);
    else
        tiling_init(&writer->tiling, &rules->options.surface);
    update_init(&writer->update, rules, &writer->tiling, &writer->keeper.spool);
    writer->changed_zones = bag_under(rules);
}

static void measure_changed_zones(Writer *writer)
{
    if (writer->changed_zones.ids.count > 0)
        areas_update(&writer->tracking, &writer->keeper.store, writer->keeper.rows,
                     &writer->changed_zones);
    bag_free(&writer->changed_zones);
}

static void add_row(Writer *writer, const Layer *row, int sign)
{
    size_t srids = writer->tiling.srids.count;

    update_add_row(&writer->update, row, sign);
    tiling_count_row(&writer->tiling, row, sign);
    if (sign > 0)
        row_mistakes_add(&writer->mistakes, row, &writer->tracking.rules.options);
    if (writer->tiling.srids.count > srids)
        strlcpy(writer->srid_subject, row->subject, SUBJECT_SIZE);
}

/* A notice quotes ids and coordinates, which a role may be able to write and yet not to read. */
static void report_mistakes(Writer *writer, int32 srid)
{
    Relation source = table_open(writer->tracking.source, NoLock);

    row_mistakes_settle(&writer->mistakes, srid, (uint64)writer->tiling.rows);
    if (writer->mistakes.zones.ids.count > 0 && tracking_may_read(source, &writer->tracking, true))
        row_mistakes_report(&writer->mistakes, &writer->tracking.rules.options.surface);
    table_close(source, NoLock);
}

static void apply(Writer *writer)
{
    Update *update = &writer->update;

    report_mistakes(writer, tiling_srid(&writer->tiling, writer->tracking.rules.options.srid,
                                        writer->srid_subject));
    measure_changed_zones(writer);
    update_distribute(update);
    if (update->batches.count == 0 || !workers_run_jobs(update, &writer->keeper))
        update_run_jobs(update);
    merge_tiles(update);
    keeper_flush(&writer->keeper);
    store_put_tiling(&writer->keeper.store, &writer->tiling);
}

static void end(Writer *writer)
{
    UnregisterSnapshot(writer->keeper.rows);
    keeper_close(&writer->keeper);
    MemoryContextSwitchTo(writer->caller);
    MemoryContextDelete(writer->memory);
    writer->memory = NULL;
}

static void add_present_row(const Layer *row, void *writer)
{
    add_row(writer, row, 1);
}

static void add_new_row(const Layer *row, void *context)
{
    Writer *writer = context;

    mistakes_refuse_in_row(row, &writer->tracking.rules.options.surface);
    add_row(writer, row, 1);
}

static bool prepare(const Tracking *tracking, void (*add)(const Layer *row, void *writer))
{
    Writer writer = {.tracking = *tracking};
    StoreVersion version;

    store_lock(tracking);
    Store store = store_open(tracking, SnapshotSelf);
    bool has_version = store_get_version(&store, &version);

    store_close(&store);
    if (has_version)
        return false;
    store_clear(tracking);
    begin(&writer);
    source_scan(tracking, writer.keeper.rows, add, &writer);
    if (ranks_by_area(&writer))
        areas_update(tracking, &writer.keeper.store, writer.keeper.rows, NULL);
    apply(&writer);
    end(&writer);
    return true;
}

void writer_start(const Tracking *tracking)
{
    prepare(tracking, add_new_row);
}

bool writer_prepare(const Tracking *tracking)
{
    return prepare(tracking, add_present_row);
}

void writer_follow(Writer *writer, SourceRow row, int sign)
{
    if (writer->is_rebuilt || row.shape.isnull)
        return;
    if (!writer->memory) {
        writer->is_rebuilt = writer_prepare(&writer->tracking);
        if (writer->is_rebuilt)
            return;
        begin(writer);
        row_reader_init(&writer->reader, &writer->tracking);
        MemoryContextSwitchTo(writer->caller);
    }
    const Layer *layer = &writer->reader.layer;
    MemoryContext caller = MemoryContextSwitchTo(writer->memory);

    if (row_reader_read(&writer->reader, row)) {
        if (sign > 0)
            mistakes_refuse_in_row(layer, &writer->tracking.rules.options.surface);
        add_row(writer, layer, sign);
        if (ranks_by_area(writer) && bag_add_row(&writer->changed_zones, layer->ids.items[0],
                                                 layer_label(layer, 0)) == CHANGED_ZONES_MAX)
            measure_changed_zones(writer);
    }
    MemoryContextSwitchTo(caller);
}

void writer_finish(Writer *writer)
{
    if (!writer->memory)
        return;
    MemoryContextSwitchTo(writer->memory);
    apply(writer);
    end(writer);
}
