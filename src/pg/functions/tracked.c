/* The SQL functions that read all of an index's rows: to check it, and to count their edges. */
#include "pg/index/view.h"

#include "access/genam.h"
#include "access/table.h"
#include "catalog/index.h"
#include "utils/memutils.h"

#include "pg/index/owner.h"
#include "pg/index/row_reader.h"
#include "tiles/pages/audit.h"

/* Scanning a member's rows. */

typedef struct RowScan {
    RowReader reader;
    IndexBuildCallback visit; /* its context is this scan */
} RowScan;

/* Visits the rows that the active snapshot sees, as a concurrent build would. */
static void scan_rows(RowScan *own, const Source *source, Relation table, Relation index)
{
    SavedRole saved = owner_begin(table);
    IndexInfo *info = BuildIndexInfo(index);

    row_reader_init(&own->reader, index, source->options);
    info->ii_Concurrent = true;
    table_index_build_scan(table, index, info, true, false, own->visit, own,
                           table_beginscan_strat(table, GetActiveSnapshot(), 0, NULL, true, false));
    owner_end(saved);
}

/* Returns the sum of a step's results over the members of a table or an index. */
static int64 for_each_member(const Source *source,
                             int64 (*step)(const Source *source, Relation table, Relation index))
{
    MemoryContext memory =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc member", ALLOCSET_DEFAULT_SIZES);
    MemoryContext caller = MemoryContextSwitchTo(memory);
    int64 sum = 0;

    for (size_t i = 0; i < source->members.count; i++, MemoryContextReset(memory)) {
        Relation table = table_open(source->members.items[i].table, NoLock);
        Relation index = index_open(source->members.items[i].index, NoLock);

        sum += step(source, table, index);
        index_close(index, NoLock);
        table_close(table, NoLock);
    }
    MemoryContextSwitchTo(caller);
    MemoryContextDelete(memory);
    return sum;
}

/* Checking. */

typedef struct Check {
    RowScan scan;
    Audit audit;
    RowFetcher rows;
    Bag bag;
} Check;

static bool is_visible(Audit *audit, uint64 row)
{
    Check *check = (Check *)(void *)((char *)audit - offsetof(Check, audit));

    return row_fetcher_find(&check->rows, row, GetActiveSnapshot());
}

static void check_bag(Check *check)
{
    audit_rows(&check->audit, &check->bag);
    bag_free(&check->bag);
}

static void check_row(Relation index, ItemPointer tid, Datum *values, bool *nulls, bool is_alive,
                      void *context)
{
    Check *check = context;

    (void)index;
    (void)is_alive;
    row_reader_add(&check->scan.reader, (IndexedRow){tid, values, nulls}, &check->bag);
    if (bag_fills(&check->bag, (size_t)maintenance_work_mem * 1024))
        check_bag(check);
}

static int64 check_member(const Source *source, Relation table, Relation index)
{
    Check check = {.scan.visit = check_row, .audit.is_visible = is_visible, .rows.table = table};
    IndexPager pager = index_pager(index);

    audit_start(&check.audit, &pager.pager);
    row_fetcher_close(&check.rows);
    scan_rows(&check.scan, source, table, index);
    check_bag(&check);
    if (!audit_finish(&check.audit))
        ereport(ERROR, errcode(ERRCODE_DATA_CORRUPTED),
                errmsg("index \"%s\" does not agree with the rows of table \"%s\"",
                       RelationGetRelationName(index), RelationGetRelationName(table)),
                errhint("REINDEX it."));
    return 0;
}

/* Whatever the fault is, this function has one SQLSTATE for it. */
static void use_one_code(void *argument)
{
    (void)argument;
    if (geterrcode() == ERRCODE_INDEX_CORRUPTED)
        errcode(ERRCODE_DATA_CORRUPTED);
}

SQL_FUNCTION(ptloc_verify_tracked)
{
    ErrorContextCallback context = {.previous = error_context_stack, .callback = use_one_code};

    error_context_stack = &context;
    Source source = source_resolve(PG_GETARG_OID(0));

    for_each_member(&source, check_member);
    error_context_stack = context.previous;
    PG_RETURN_BOOL(true);
}

/* Counting. */

typedef struct EdgeCount {
    RowScan scan;
    int64 edges;
} EdgeCount;

/*
 * Each point starts an edge, but for the last of a line or a closed ring, and those that define
 * arcs.
 */
static int64 edges_of(const Layer *row)
{
    int64 edges = (int64)row->points.rounded.count - (int64)row->roles.count;

    for (size_t i = 0; i < row->roles.count; i++)
        edges += corner_role(row->roles.items[i]) == ROLE_CENTRE;
    for (const Part *part = row->parts.items; part < row->parts.items + row->parts.count; part++) {
        for (uint32 i = 0; i < part->polyline_count; i++) {
            Polyline polyline = row->polylines.items[part->first_polyline + i];
            const Vec2 *points = row->points.rounded.items + polyline.first;

            edges -= part->kind != PART_POLYGON ||
                     (polyline.count != 2 && vec2_equal(points[0], points[polyline.count - 1]));
        }
    }
    return edges;
}

static void count_row(Relation index, ItemPointer tid, Datum *values, bool *nulls, bool is_alive,
                      void *context)
{
    EdgeCount *count = context;

    (void)index;
    (void)is_alive;
    if (row_reader_read(&count->scan.reader, (IndexedRow){tid, values, nulls}))
        count->edges += edges_of(&count->scan.reader.layer);
}

static int64 count_edges(const Source *source, Relation table, Relation index)
{
    EdgeCount count = {.scan.visit = count_row};

    scan_rows(&count.scan, source, table, index);
    return count.edges;
}

SQL_FUNCTION(ptloc_count_edges)
{
    Source source = source_resolve(PG_GETARG_OID(0));

    PG_RETURN_INT64(for_each_member(&source, count_edges));
}
