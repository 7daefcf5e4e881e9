/* A row whose distance is NULL or NaN is left for the sort, which puts it last. */
#include "pg/join/ordered_scan.h"

#include "catalog/pg_operator.h"
#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "utils/tuplesort.h"

#include "sieve/nearest.h"

/* The search's share of the memory for a hash table. Its vectors grow by doubling. */
#define SEARCH_SHARE 4

struct OrderedScan {
    ZoneScan *scan;
    ExprState *distance;
    size_t budget;
    bool is_searching;
    Nearest search;
    VECTOR(uint64) given; /* the TIDs of the versions that it has given */

    /* A row that it has rejected stays out of later searches, while the filters cannot change. */
    bool bars_rows;
    Bitmapset *filter_parameters;

    Tuplesortstate *rest; /* or NULL */
    TupleTableSlot *unsorted;
    TupleTableSlot *sorted;
};

/* Measuring each row again would take longer than finding it. */
static void project_without_distance(ScanState *node, const Expr *distance)
{
    List *target = list_copy(node->ps.plan->targetlist);

    for (int i = 0; i < list_length(target); i++) {
        TargetEntry *entry = list_nth(target, i);

        if (!entry->resjunk || !equal(entry->expr, distance))
            continue;
        entry = lfirst(list_nth_cell(target, i)) = flatCopyTargetEntry(entry);
        entry->expr = (Expr *)makeNullConst(FLOAT8OID, -1, InvalidOid);
    }
    node->ps.ps_ProjInfo =
        ExecBuildProjectionInfo(target, node->ps.ps_ExprContext, node->ps.ps_ResultTupleSlot,
                                &node->ps, node->ss_ScanTupleSlot->tts_tupleDescriptor);
}

/* Returns true at a subquery, which may be volatile and have parameters of its own. */
static bool find_parameters(Node *expression, void *found)
{
    if (!expression)
        return false;
    if (IsA(expression, Param) && ((Param *)expression)->paramkind == PARAM_EXEC)
        *(Bitmapset **)found = bms_add_member(*(Bitmapset **)found, ((Param *)expression)->paramid);
    return IsA(expression, SubPlan) || expression_tree_walker(expression, find_parameters, found);
}

OrderedScan *ordered_scan_make(ZoneScan *scan)
{
    OrderedScan *own = palloc0(sizeof(OrderedScan));
    PlanState *node = &scan->node.ss.ps;
    Expr *distance = linitial(plan_exprs(node->plan, EXPRS_DISTANCE));

    own->scan = scan;
    own->distance = ExecInitExpr(distance, node);
    if (scan->settings.spares_distance && node->ps_ProjInfo)
        project_without_distance(&scan->node.ss, distance);
    own->budget = get_hash_memory_limit() / SEARCH_SHARE;
    own->bars_rows = !find_parameters((Node *)list_make2(plan_exprs(node->plan, EXPRS_BEFORE),
                                                         plan_exprs(node->plan, EXPRS_AFTER)),
                                      (void *)&own->filter_parameters);
    return own;
}

/* For the row that has just passed the scan's conditions. */
static Datum measure(const OrderedScan *own, bool *is_null)
{
    own->scan->counts.of[PAIRS_RECHECKED]++;
    return ExecEvalExprSwitchContext(own->distance, own->scan->node.ss.ps.ps_ExprContext, is_null);
}

/* Searching. */

static void begin_search(OrderedScan *own)
{
    ZoneScan *scan = own->scan;
    IndexTiles *tiles = zone_scan_tiles(scan);
    Lookup lookup;

    operand_lookup(&scan->point, &lookup);
    own->given.count = 0;
    own->is_searching =
        lookup.kind == LOOKUP_POINT && !lookup.is_rough && !index_tiles_clash(tiles, &lookup) &&
        (scan->settings.rule == RULE_DISTANCE || srid_has_usual_spheroid(lookup.srid));
    if (own->is_searching)
        nearest_begin(&own->search, &tiles->sieves.sifter, &lookup);
}

static TupleTableSlot *search(OrderedScan *own)
{
    Verdict verdict;
    uint64 row;

    while (nearest_bytes(&own->search) <= own->budget &&
           (verdict = nearest_next(&own->search, &row)) != VERDICT_MISS) {
        TupleTableSlot *slot = zone_scan_fetch(own->scan, row, false);
        bool is_null;

        CHECK_FOR_INTERRUPTS();
        if (!slot) {
            if (own->bars_rows && 2 * vector_bytes(&own->search.barred.slots) < own->budget)
                nearest_bar(&own->search, row);
            continue;
        }
        if (verdict == VERDICT_HIT) {
            vector_push(&own->given, row_of_tid(&slot->tts_tid));
            return slot;
        }
        double distance = DatumGetFloat8(measure(own, &is_null));

        if (!is_null && !isnan(distance))
            nearest_measure(&own->search, row, distance);
    }
    own->is_searching = false;
    return NULL;
}

/* Sorting the rest. */

static void start_sort(OrderedScan *own)
{
    if (!own->sorted) {
        TupleDesc columns = CreateTemplateTupleDesc(2);
        EState *state = own->scan->node.ss.ps.state;

        TupleDescInitEntry(columns, 1, NULL, FLOAT8OID, -1, 0);
        TupleDescInitEntry(columns, 2, NULL, INT8OID, -1, 0);
        tuple_desc_finish(columns);
        own->unsorted = ExecInitExtraTupleSlot(state, columns, &TTSOpsVirtual);
        own->sorted = ExecInitExtraTupleSlot(state, columns, &TTSOpsMinimalTuple);
    }
    own->rest = tuplesort_begin_heap(own->sorted->tts_tupleDescriptor, 1, (AttrNumber[]){1},
                                     (Oid[]){Float8LessOperator}, (Oid[]){InvalidOid},
                                     (bool[]){false}, work_mem, NULL, TUPLESORT_NONE);
}

static void sort_rest(OrderedScan *own)
{
    PairTable given = {0};
    TupleTableSlot *slot;

    for (size_t i = 0; i < own->given.count; i++)
        pair_table_put(&given, (uint32)(own->given.items[i] >> 32), (uint32)own->given.items[i], 0);
    start_sort(own);
    while ((slot = zone_scan_walk(own->scan))) {
        uint64 row = row_of_tid(&slot->tts_tid);

        if (pair_table_get(&given, (uint32)(row >> 32), (uint32)row) != NONE)
            continue;
        ExecClearTuple(own->unsorted);
        own->unsorted->tts_values[0] = measure(own, &own->unsorted->tts_isnull[0]);
        own->unsorted->tts_values[1] = UInt64GetDatum(row);
        own->unsorted->tts_isnull[1] = false;
        tuplesort_puttupleslot(own->rest, ExecStoreVirtualTuple(own->unsorted));
    }
    pair_table_free(&given);
    tuplesort_performsort(own->rest);
}

static TupleTableSlot *next_of_rest(OrderedScan *own)
{
    const RowFetcher *rows = &own->scan->rows;
    bool is_null;

    if (!own->rest)
        sort_rest(own);
    while (tuplesort_gettupleslot(own->rest, true, false, own->sorted, NULL)) {
        ItemPointerData tid = tid_of_row(DatumGetUInt64(slot_getattr(own->sorted, 2, &is_null)));

        if (table_tuple_fetch_row_version(rows->table, &tid,
                                          own->scan->node.ss.ps.state->es_snapshot, rows->slot))
            return rows->slot;
    }
    return NULL;
}

TupleTableSlot *ordered_scan_next(ScanState *node)
{
    ZoneScan *scan = (ZoneScan *)node;
    OrderedScan *own = scan->ordered;
    MemoryContext caller = MemoryContextSwitchTo(node->ps.state->es_query_cxt);

    if (!scan->has_begun)
        begin_search(own);
    scan->has_begun = true;
    TupleTableSlot *row = own->is_searching ? search(own) : NULL;

    row = row ? row : next_of_rest(own);
    MemoryContextSwitchTo(caller);
    return row;
}

void ordered_scan_rescan(OrderedScan *own)
{
    if (bms_overlap(changed_parameters(&own->scan->node.ss.ps), own->filter_parameters)) {
        own->bars_rows = false;
        pair_table_free(&own->search.barred);
    }
}

void ordered_scan_stop(OrderedScan *own)
{
    if (own->rest) {
        ExecClearTuple(own->sorted);
        tuplesort_end(own->rest);
    }
    own->rest = NULL;
}
