/* The SQL functions that list tracked tables, and check one. */
#include "pg/tracking/view.h"

#include "access/genam.h"
#include "access/relation.h"
#include "access/table.h"
#include "catalog/pg_trigger.h"
#include "utils/builtins.h"
#include "utils/fmgrprotos.h"
#include "utils/lsyscache.h"

#include "pg/functions/rows.h"
#include "pg/server/progress.h"
#include "pg/tracking/areas.h"
#include "pg/tracking/keeper.h"
#include "pg/tracking/source.h"
#include "tiles/merge.h"

/* Returns false if the tiles cannot be trusted. */
static bool read_tiling(Relation source, const Tracking *tracking, Tiling *tiling)
{
    StoreVersion version;

    if (tracking->fault)
        return false;
    Store store = store_open(tracking, GetActiveSnapshot());
    bool has_version = store_get_version(&store, &version);

    if (has_version)
        store_get_tiling(&store, &version, &tracking->rules.options.surface, tiling);
    store_close(&store);
    return has_version || !table_has_rows(source, GetActiveSnapshot());
}

static void list_table(Rows *rows, Relation source)
{
    Tiling tiling = {0};
    Tracking tracking;

    if (RELATION_IS_OTHER_TEMP(source) || !tracking_find(source, &tracking) ||
        tracking.shape == InvalidAttrNumber || !tracking_may_read(source, &tracking, true))
        return;
    rows_begin(rows);
    bool is_sound = read_tiling(source, &tracking, &tiling);
    TilingTotals totals = tiling_totals(&tiling);

    rows_put(rows, ObjectIdGetDatum(tracking.source));
    rows_put(rows, CStringGetTextDatum(get_attname(tracking.source, tracking.shape, false)));
    rows_put(rows, CStringGetTextDatum(get_attname(tracking.source, tracking.id, false)));
    rows_put(rows, DirectFunctionCall1(
                       jsonb_in, CStringGetDatum(trigger_find(source, LOCK_TRIGGER)->tgargs[1])));
    rows_put_unless(rows, !is_sound, Int64GetDatum((int64)totals.tiles));
    rows_put_unless(rows, !is_sound, Int64GetDatum(tiling.edges));
    rows_put_unless(rows, !is_sound, Int64GetDatum((int64)totals.bytes));
    rows_end(rows);
}

static List *tables_with_lock_trigger(void)
{
    Relation catalog = table_open(TriggerRelationId, AccessShareLock);
    SysScanDesc scan = systable_beginscan(catalog, InvalidOid, false, NULL, 0, NULL);
    List *tables = NIL;

    for (HeapTuple tuple; (tuple = systable_getnext(scan));) {
        const FormData_pg_trigger *form = (const void *)GETSTRUCT(tuple);

        if (strcmp(NameStr(form->tgname), LOCK_TRIGGER) == 0)
            tables = lappend_oid(tables, form->tgrelid);
    }
    systable_endscan(scan);
    table_close(catalog, AccessShareLock);
    return tables;
}

SQL_FUNCTION(ptloc_tracked_tables)
{
    List *tables = tables_with_lock_trigger();
    Rows rows;

    rows_init(&rows, fcinfo);
    for (int i = 0; i < list_length(tables); i++) {
        Relation source = try_relation_open(list_nth_oid(tables, i), AccessShareLock);

        if (source) {
            list_table(&rows, source);
            relation_close(source, AccessShareLock);
        }
    }
    return rows_finish(&rows);
}

typedef struct Audit {
    Update update;
    Tiling totals; /* those of the rows */
} Audit;

static void audit_row(const Layer *row, void *context)
{
    Audit *audit = context;

    update_add_row(&audit->update, row, 1);
    tiling_count_row(&audit->totals, row, 1);
}

/* What differs between the tiles and the rows, or NULL. */
static const char *find_difference(Keeper *keeper, Tiling *tiling)
{
    const Tracking *tracking = keeper->tracking;
    Audit audit = {0};
    Bytes aims = {0};

    update_init(&audit.update, &tracking->rules, tiling, &keeper->spool);
    aim_at_leaves(&audit.update, &aims);
    source_scan(tracking, keeper->rows, audit_row, &audit);
    update_distribute(&audit.update);
    for (size_t i = 0; i < audit.update.targets.count; i++) {
        host_report_stage("checking tiles", i, audit.update.targets.count);
        if (!target_agrees(&audit.update, &audit.update.targets.items[i]))
            return "A tile has other shapes than the rows give.";
    }
    if (audit.totals.rows != tiling->rows || audit.totals.edges != tiling->edges ||
        tiling_srid(&audit.totals, 0, "a shape") != tiling_srid(tiling, 0, "a shape"))
        return "The number of rows or edges differs, or the SRID.";
    if (tracking->rules.options.overlap == OVERLAP_SMALLEST_AREA &&
        !areas_agree(tracking, &keeper->store, keeper->rows))
        return "The area of a zone differs.";
    return NULL;
}

SQL_FUNCTION(ptloc_verify_tracked)
{
    Relation source = source_open(PG_GETARG_OID(0), AccessShareLock);
    Tracking tracking = tracking_require(source);
    Snapshot snapshot = RegisterSnapshot(GetActiveSnapshot());
    const char *difference = NULL;
    StoreVersion version;
    Keeper keeper;
    Tiling tiling;

    tracking_may_read(source, &tracking, false);
    progress_start();
    keeper_open(&keeper, &tracking, snapshot, snapshot);
    keeper.verifies = true;
    if (view_get_version(source, &keeper.store, &version)) {
        store_get_tiling(&keeper.store, &version, &tracking.rules.options.surface, &tiling);
        difference = find_difference(&keeper, &tiling);
    }
    host_report_stage(NULL, 0, 0);
    if (difference)
        ereport(ERROR, errcode(ERRCODE_DATA_CORRUPTED),
                errmsg("the tiles of table \"%s\" do not agree with its rows",
                       RelationGetRelationName(source)),
                errdetail_internal("%s", difference), errhint(TRACK_AGAIN_HINT));
    keeper_close(&keeper);
    UnregisterSnapshot(snapshot);
    relation_close(source, NoLock);
    PG_RETURN_BOOL(true);
}
