/* Running "ptloc scan". It tests its own conditions, since a row in doubt needs one more. */
#include "pg/join/scan.h"

#include "access/genam.h"
#include "miscadmin.h"
#include "pgstat.h"
#include "storage/predicate.h"

#include "pg/join/ordered_scan.h"

static const CustomExecMethods METHODS_OF_SCAN;

ZoneScan *zone_scan_under(PlanState *child)
{
    while (!IsA(child, CustomScanState))
        child = outerPlanState(child);
    assert(((CustomScanState *)child)->methods == &METHODS_OF_SCAN);
    return (ZoneScan *)child;
}

/* Under SERIALIZABLE, a lookup conflicts with every insert into the index. */
IndexTiles *zone_scan_tiles(ZoneScan *scan)
{
    EState *state = scan->node.ss.ps.state;

    if (likely(scan->tiles))
        return scan->tiles;
    MemoryContext caller = MemoryContextSwitchTo(state->es_query_cxt);

    scan->index = index_open(scan->settings.index, AccessShareLock);
    PredicateLockRelation(scan->index, state->es_snapshot);
    pgstat_count_index_scan(scan->index);
    scan->tiles = index_tiles_open(scan->index, &scan->rows, state->es_snapshot, &scan->settings,
                                   scan->tests.counts);
    MemoryContextSwitchTo(caller);
    return scan->tiles;
}

bool zone_scan_is_recheck(const ZoneScan *scan)
{
    const EPQState *recheck = scan->node.ss.ps.state->es_epq_active;
    Index own = ((const Scan *)scan->node.ss.ps.plan)->scanrelid - 1;

    return unlikely(recheck) && (recheck->relsubs_done[own] || recheck->relsubs_slot[own] ||
                                 recheck->relsubs_rowmark[own]);
}

static bool passes(ZoneScan *scan, TupleTableSlot *row, bool is_in_doubt)
{
    const PairTests *tests = &scan->tests;

    ResetExprContext(tests->node->ps_ExprContext);
    tests->node->ps_ExprContext->ecxt_scantuple = row;
    return passes_filter(tests, tests->before) && (!is_in_doubt || passes_condition(tests)) &&
           passes_filter(tests, tests->after);
}

/* Without an index, a TID comes from a walk, and so names the visible version itself. */
TupleTableSlot *zone_scan_fetch(ZoneScan *scan, uint64 row, bool is_in_doubt)
{
    Snapshot snapshot = scan->node.ss.ps.state->es_snapshot;
    RowFetcher *rows = &scan->rows;

    if (scan->index) {
        pgstat_count_index_tuples(scan->index, 1);
        row_hints_prefetch(&scan->hints, row);
        if (!row_fetcher_find(rows, row, snapshot))
            return NULL;
        row_hints_learn(&scan->hints, rows);
        pgstat_count_heap_fetch(scan->index);
    } else if (!table_tuple_fetch_row_version(rows->table, (ItemPointerData[]){tid_of_row(row)},
                                              snapshot, rows->slot)) {
        return NULL;
    }
    return passes(scan, rows->slot, is_in_doubt) ? rows->slot : NULL;
}

TupleTableSlot *zone_scan_walk(ZoneScan *scan)
{
    TupleTableSlot *row = scan->rows.slot;

    if (!scan->walk)
        scan->walk = table_beginscan(scan->rows.table, scan->node.ss.ps.state->es_snapshot, 0,
                                     NULL AND_NO_FLAGS);
    while (table_scan_getnextslot(scan->walk, ForwardScanDirection, row)) {
        CHECK_FOR_INTERRUPTS();
        if (passes(scan, row, false))
            return row;
    }
    return NULL;
}

static TupleTableSlot *next_as_driven(ScanState *node)
{
    ZoneScan *scan = (ZoneScan *)node;

    if (scan->order != ORDER_FETCH)
        return scan->order == ORDER_WALK ? zone_scan_walk(scan) : NULL;
    scan->order = ORDER_NOTHING;
    return zone_scan_fetch(scan, scan->wanted, false);
}

static TupleTableSlot *next_at_point(ScanState *node)
{
    ZoneScan *scan = (ZoneScan *)node;
    TupleTableSlot *row = NULL;

    if (!scan->has_begun) {
        IndexTiles *tiles = zone_scan_tiles(scan);
        Lookup lookup;

        operand_lookup(&scan->point, &lookup);
        sieves_begin(&tiles->sieves, &lookup, 1);
        index_tiles_find(tiles, &lookup, 0, &scan->found);
        scan->has_begun = true;
        scan->next = 0;
    }
    while (!row && scan->next < scan->found.count) {
        Candidate candidate = scan->found.items[scan->next++];
        Verdict verdict = candidate_verdict(candidate, scan->settings.rule);

        CHECK_FOR_INTERRUPTS();
        if (verdict != VERDICT_MISS)
            row = zone_scan_fetch(scan, candidate_row(candidate), verdict == VERDICT_DOUBT);
    }
    return row;
}

static bool recheck(ScanState *node, TupleTableSlot *row)
{
    return passes((ZoneScan *)node, row, !((ZoneScan *)node)->settings.is_driven);
}

static TupleTableSlot *run(CustomScanState *node)
{
    const PlanSettings *settings = &((ZoneScan *)node)->settings;

    return ExecScan(&node->ss,
                    settings->is_driven    ? next_as_driven
                    : settings->is_ordered ? ordered_scan_next
                                           : next_at_point,
                    recheck);
}

/* The server has made a slot that cannot hold a table's row, and a projection for that. */
static void begin(CustomScanState *node, EState *state, int flags)
{
    ZoneScan *scan = (ZoneScan *)node;
    Relation table = node->ss.ss_currentRelation;

    (void)flags;
    node->ss.ps.subPlan = NIL;
    ExecInitScanTupleSlot(state, &node->ss, RelationGetDescr(table),
                          table_slot_callbacks(table) AND_NO_FLAGS);
    ExecAssignScanProjectionInfo(&node->ss);
    scan->rows = (RowFetcher){.table = table,
                              .fetch = table_index_fetch_begin(table AND_NO_FLAGS),
                              .slot = node->ss.ss_ScanTupleSlot};
    scan->tests = pair_tests_make(&node->ss.ps, &scan->counts);
    vector_reserve(&scan->found, 1);
    if (!scan->settings.is_driven)
        operand_init(&scan->point, &node->ss.ps, EXPRS_POINT, &scan->settings);
    if (scan->settings.is_ordered)
        scan->ordered = ordered_scan_make(scan);
}

static void stop(ZoneScan *scan)
{
    if (scan->walk)
        table_endscan(scan->walk);
    scan->walk = NULL;
    if (scan->ordered)
        ordered_scan_stop(scan->ordered);
}

static void rescan(CustomScanState *node)
{
    ZoneScan *scan = (ZoneScan *)node;

    stop(scan);
    if (scan->ordered)
        ordered_scan_rescan(scan->ordered);
    scan->has_begun = false;
    scan->order = ORDER_NOTHING;
    ExecScanReScan(&node->ss);
}

static void end(CustomScanState *node)
{
    ZoneScan *scan = (ZoneScan *)node;

    stop(scan);
    table_index_fetch_end(scan->rows.fetch);
    if (scan->index)
        index_close(scan->index, NoLock);
}

static void explain(CustomScanState *node, List *ancestors, ExplainState *state)
{
    explain_scan(node, &((ZoneScan *)node)->counts, ancestors, state);
}

static const CustomExecMethods METHODS_OF_SCAN = {.CustomName = "ptloc scan",
                                                  .BeginCustomScan = begin,
                                                  .ExecCustomScan = run,
                                                  .EndCustomScan = end,
                                                  .ReScanCustomScan = rescan,
                                                  .ExplainCustomScan = explain};

static Node *create(CustomScan *plan)
{
    ZoneScan *scan = palloc0(sizeof(ZoneScan));

    NodeSetTag(scan, T_CustomScanState);
    scan->node.methods = &METHODS_OF_SCAN;
    scan->settings = settings_of_node(plan_item(&plan->scan.plan, ITEM_SETTINGS));
    return (Node *)scan;
}

const CustomScanMethods SCAN_PLAN_METHODS = {"ptloc scan", create};
