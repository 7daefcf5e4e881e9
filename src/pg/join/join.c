/*
 * Running "ptloc join": testing each point against its matches, and giving what its kind
 * calls for.
 */
#include "pg/join/points.h"

#include "miscadmin.h"

#include "base/hash.h"
#include "pg/join/recheck.h"

typedef struct SpatialJoin {
    CustomScanState node;
    JoinCommon common;
    PairTests tests;
    Recheckers recheckers;
    ExprState *filter;
    ZoneSide *zones;
    PointSide points;

    size_t next; /* among the matches of the point at hand */
    size_t end;
    bool is_lone;   /* whether the point at hand is still to be given without a zone */
    bool has_ended; /* the points, that is */
    PairTable met;  /* a bit for each zone that has met a point, in words of 32 */
} SpatialJoin;

/* Returns whether the zone had met a point already. */
static bool note_zone(SpatialJoin *join, Match zone, bool has_met)
{
    uint32 high = (uint32)(zone.row >> 16);
    uint32 low = (uint32)zone.table << 16 | (uint16)zone.row / 32;
    uint32 bit = UINT32_C(1) << zone.row % 32;
    uint32 unmet = pair_table_get(&join->met, high, low);

    if (has_met && unmet & bit)
        pair_table_put(&join->met, high, low, unmet & ~bit);
    return !(unmet & bit);
}

static bool passes_in_doubt(SpatialJoin *join, Match match)
{
    join->zones->rows->fetch_others(join->zones->rows, match);
    return recheck_pair(&join->recheckers, &join->tests, match);
}

/*
 * Whether the point and a zone satisfy the join's conditions. It leaves the zone in the
 * scan tuple.
 */
static inline bool meets(SpatialJoin *join, Match match)
{
    const PairTests *tests = &join->tests;
    JoinKind kind = join->common.settings.kind;
    ZoneRows *rows = join->zones->rows;
    Match zone = match;

    if (!rows->fetch(rows, &zone) ||
        (unlikely(kind > KIND_RIGHT) && note_zone(join, zone, false)) ||
        !passes_filter(tests, tests->before) ||
        (match.is_in_doubt && !passes_in_doubt(join, match)) || !passes_filter(tests, tests->after))
        return false;
    if (kind_tracks_zones(kind))
        note_zone(join, zone, true);
    return true;
}

static bool next_lone_zone(SpatialJoin *join)
{
    ZoneSide *zones = join->zones;
    Match zone;

    if (!kind_keeps_lone_zones(join->common.settings.kind))
        return false;
    if (!zones->is_open)
        zones->open(zones, join->points.lookups, 0);
    row_unpack(&join->common.point_columns, NULL, join->common.pair);
    while (zones->rows->next(zones->rows, &zone)) {
        CHECK_FOR_INTERRUPTS();
        if (!note_zone(join, zone, false))
            return true;
    }
    return false;
}

/* Puts the next row of the join into the scan tuple. */
static inline bool advance(SpatialJoin *join, ExprContext *context)
{
    JoinKind kind = join->common.settings.kind;

    for (;; ResetExprContext(context)) {
        CHECK_FOR_INTERRUPTS();
        if (join->next == join->end) {
            if (join->is_lone) {
                join->is_lone = false;
                row_unpack(&join->common.kept_columns, NULL, join->common.pair);
                return true;
            }
            const MatchedPoint *point = join->has_ended ? NULL : point_side_next(&join->points);

            if (unlikely(!point)) {
                join->has_ended = true;
                return next_lone_zone(join);
            }
            join->next = point->first_match;
            join->end = point->end_match;
            join->is_lone = kind_keeps_lone_points(kind);
        }
        if (join->next == join->end || !meets(join, join->points.matches.items[join->next++]))
            continue;
        join->is_lone = false;
        if (kind == KIND_SEMI || kind == KIND_ANTI)
            join->next = join->end;
        if (kind != KIND_ANTI && kind != KIND_RIGHT_ANTI)
            return true;
    }
}

static TupleTableSlot *run(CustomScanState *node)
{
    SpatialJoin *join = (SpatialJoin *)node;
    PlanState *state = &node->ss.ps;
    ExprContext *context = state->ps_ExprContext;

    for (;;) {
        ResetExprContext(context);
        if (!advance(join, context))
            return NULL;
        if (likely(ExecQual(join->filter, context)))
            return ExecProject(state->ps_ProjInfo);
        InstrCountFiltered2(state, 1);
    }
}

static void sort_columns(JoinCommon *join, int first_of_zones)
{
    TupleDesc tuple = join->pair->tts_tupleDescriptor;
    const List *kept = plan_item(join->node->plan, ITEM_KEPT_COLUMNS);
    List *of_points = NIL;
    List *others = NIL;

    for (int i = 0; i < first_of_zones; i++)
        of_points = lappend_int(of_points, i);
    for (int i = 0; first_of_zones + i < tuple->natts; i++)
        others = list_member_int(kept, i) ? others : lappend_int(others, i);
    join->point_columns = row_form_make(tuple, 0, of_points);
    join->kept_columns = row_form_make(tuple, first_of_zones, kept);
    join->other_columns = row_form_make(tuple, first_of_zones, others);
}

/* The scan tuple is changed in place, so it is never given out, even if it is what is wanted. */
static void begin(CustomScanState *node, EState *state, int flags)
{
    SpatialJoin *join = (SpatialJoin *)node;
    JoinCommon *common = &join->common;
    PlanState *own = &node->ss.ps;
    List *plans = ((CustomScan *)own->plan)->custom_plans;

    for (int i = 0; i < list_length(plans); i++)
        node->custom_ps =
            lappend(node->custom_ps, ExecInitNode(list_nth(plans, i), state,
                                                  i == 0 ? flags : flags & ~EXEC_FLAG_REWIND));
    if (!own->ps_ProjInfo)
        ExecAssignProjectionInfo(own, NULL);
    common->node = own;
    common->budget = get_hash_memory_limit();
    common->pair = ExecStoreAllNullTuple(node->ss.ss_ScanTupleSlot);
    own->ps_ExprContext->ecxt_scantuple = common->pair;
    join->tests = pair_tests_make(own, &common->counts);
    join->filter = plan_test(own, EXPRS_FILTER);
    sort_columns(common, ExecGetResultType(linitial(node->custom_ps))->natts);
    join->zones = (common->settings.source == SOURCE_INDEXES ? index_side_make
                   : common->settings.source == SOURCE_BLOCKS
                       ? block_side_make
                       : stock_side_make)(common, list_copy_tail(node->custom_ps, 1));
    point_side_init(&join->points, common, linitial(node->custom_ps), join->zones);
}

/* The server tells only a node's outer and inner child of changed parameters. */
static void rescan(CustomScanState *node)
{
    SpatialJoin *join = (SpatialJoin *)node;
    Bitmapset *changed = changed_parameters(&node->ss.ps);

    for (int i = 0; changed && i < list_length(node->custom_ps); i++)
        UpdateChangedParamSet(list_nth(node->custom_ps, i), changed);
    point_side_reset(&join->points);
    if (!join->points.child->chgParam)
        ExecReScan(join->points.child);
    if (join->zones->rescan)
        join->zones->rescan(join->zones, changed != NULL);
    else
        join->zones->rows->rewind(join->zones->rows);
    join->zones->is_open = false;
    pair_table_free(&join->met);
    join->next = join->end = 0;
    join->is_lone = join->has_ended = false;
}

static void end(CustomScanState *node)
{
    SpatialJoin *join = (SpatialJoin *)node;

    point_side_reset(&join->points);
    if (join->zones->close)
        join->zones->close(join->zones);
    for (int i = 0; i < list_length(node->custom_ps); i++)
        ExecEndNode(list_nth(node->custom_ps, i));
}

/* Running in parallel. */

static Size estimate_team(CustomScanState *node, ParallelContext *context)
{
    (void)node;
    (void)context;
    return sizeof(Team);
}

/* Where the server has got no shared memory, there will be no workers. */
static void create_team(CustomScanState *node, ParallelContext *context, void *memory)
{
    if (context->seg)
        team_init(((SpatialJoin *)node)->common.team = memory, context->seg);
}

static void restart_team(CustomScanState *node, ParallelContext *context, void *memory)
{
    (void)node;
    if (context->seg)
        team_restart(memory);
}

static void join_team(CustomScanState *node, shm_toc *contents, void *memory)
{
    Team *team = ((SpatialJoin *)node)->common.team = memory;

    (void)contents;
    SharedFileSetAttach(&team->files, dsm_find_mapping(team->segment));
}

static void leave_team(CustomScanState *node)
{
    JoinCommon *join = &((SpatialJoin *)node)->common;

    if (join->team)
        team_pool_counts(join->team, &join->counts);
    join->team = NULL;
}

static void explain(CustomScanState *node, List *ancestors, ExplainState *state)
{
    explain_join(node, &((SpatialJoin *)node)->common.counts, ancestors, state);
}

static Node *create(CustomScan *plan)
{
    static const CustomExecMethods methods = {.CustomName = "ptloc join",
                                              .BeginCustomScan = begin,
                                              .ExecCustomScan = run,
                                              .EndCustomScan = end,
                                              .ReScanCustomScan = rescan,
                                              .EstimateDSMCustomScan = estimate_team,
                                              .InitializeDSMCustomScan = create_team,
                                              .ReInitializeDSMCustomScan = restart_team,
                                              .InitializeWorkerCustomScan = join_team,
                                              .ShutdownCustomScan = leave_team,
                                              .ExplainCustomScan = explain};
    SpatialJoin *join = palloc0(sizeof(SpatialJoin));

    NodeSetTag(join, T_CustomScanState);
    join->node.methods = &methods;
    join->common.settings = settings_of_node(plan_item(&plan->scan.plan, ITEM_SETTINGS));
    return (Node *)join;
}

const CustomScanMethods JOIN_PLAN_METHODS = {"ptloc join", create};
