/*
 * PostGIS's other plan takes the zones first, and asks an index of the points for each. For zones
 * that hold few of the points, nothing beats that. But the planner takes any zone to hold a fixed
 * share, and prices each point as a call. A join that reads all points would then win wrongly.
 *
 * So such a scan of the points gets a cost by the sizes of some real zones. That may be higher
 * only if the query takes all the zones, since it could otherwise pick the smallest.
 */
#include "pg/join/paths.h"

#include "access/table.h"
#include "access/tableam.h"
#include "access/xact.h"
#include "nodes/makefuncs.h"
#include "optimizer/optimizer.h"
#include "utils/snapmgr.h"

#include "pg/index/pager.h"

/* Fewer points than this are read in a few milliseconds. */
#define POINTS_MIN 20000

#define SAMPLED_ZONES 16
#define SAMPLED_BLOCKS 64

/* Descending the index for a zone, and fetching and testing one point in its box. */
#define OPERATORS_PER_ZONE 1000
#define OPERATORS_PER_CANDIDATE 400

static Selectivity share_in_zone(PlannerInfo *root, const RelOptInfo *points,
                                 const Condition *condition, Datum shape)
{
    const Var *column = (const Var *)condition->shape;
    FuncExpr *call = copyObject((FuncExpr *)condition->clause->clause);

    lfirst(list_nth_cell(call->args, equal(lsecond(call->args), column))) =
        makeConst(column->vartype, -1, InvalidOid, -1, shape, false, false);
    return clause_selectivity(root, (Node *)call, (int)points->relid, JOIN_INNER, NULL);
}

/* The mean share of the points in the box of a zone, by PostGIS's statistics; or -1 if it is
 * unknown. */
static Selectivity sample_share(PlannerInfo *root, const RelOptInfo *points,
                                const Condition *condition)
{
    const Var *column = (const Var *)condition->shape;
    const RangeTblEntry *entry = root->simple_rte_array[column->varno];
    double sum = 0;
    int count = 0;

    if (entry->rtekind != RTE_RELATION || !RELKIND_HAS_TABLE_AM(entry->relkind) ||
        entry->securityQuals || !ActiveSnapshotSet() || IsolationIsSerializable())
        return -1;
    Relation table = table_open(entry->relid, NoLock);

    if (table->rd_tableam->scan_set_tidrange) {
        ItemPointerData range[] = {tid_of_row(1), tid_of_row((uint64)SAMPLED_BLOCKS << 16)};
        TableScanDesc scan =
            table_beginscan_tidrange(table, GetActiveSnapshot(), &range[0], &range[1]);
        TupleTableSlot *row = table_slot_create(table, NULL);

        while (count < SAMPLED_ZONES &&
               table_scan_getnextslot_tidrange(scan, ForwardScanDirection, row)) {
            bool is_null;
            Datum shape = slot_getattr(row, column->varattno, &is_null);

            sum += is_null ? 0 : share_in_zone(root, points, condition, shape);
            count += !is_null;
        }
        ExecDropSingleTupleTableSlot(row);
        table_endscan(scan);
    }
    table_close(table, NoLock);
    return count > 0 ? sum / count : -1;
}

static bool asks_index_for(const Path *path, const RestrictInfo *clause)
{
    if (IsA(path, BitmapHeapPath))
        path = ((const BitmapHeapPath *)path)->bitmapqual;
    const List *clauses = IsA(path, IndexPath) ? ((const IndexPath *)path)->indexclauses : NIL;

    for (int i = 0; i < list_length(clauses); i++) {
        if (((const IndexClause *)list_nth(clauses, i))->rinfo == clause)
            return true;
    }
    return false;
}

/* The factor by which a scan's cost is to change. */
static double correction(PlannerInfo *root, const Path *scan, const Condition *condition)
{
    const RelOptInfo *points = scan->parent;
    const Var *column = (const Var *)condition->shape;
    const RelOptInfo *zones = IsA(column, Var) ? root->simple_rel_array[column->varno] : NULL;

    if (!zones || scan->total_cost <= 0 || !condition_seems_to_have_points(root, condition))
        return 1;
    bool takes_all =
        !zones->baserestrictinfo && list_length(zones->joininfo) == 1 && !zones->has_eclass_joins;
    bool wins_as_it_is = zones->rows * scan->total_cost < points->tuples * cpu_tuple_cost;
    Selectivity share = takes_all || !wins_as_it_is ? sample_share(root, points, condition) : -1;
    Cost cost =
        cpu_operator_cost * (OPERATORS_PER_ZONE + OPERATORS_PER_CANDIDATE * points->tuples * share);

    return share >= 0 && (cost < scan->total_cost || takes_all) ? cost / scan->total_cost : 1;
}

/* The paths keep their order among themselves. */
static void correct_paths(PlannerInfo *root, RelOptInfo *points, const Condition *condition)
{
    double factor = 0;

    for (int i = 0; i < list_length(points->pathlist); i++) {
        Path *path = list_nth(points->pathlist, i);

        if (!asks_index_for(path, condition->clause))
            continue;
        factor = factor == 0 ? correction(root, path, condition) : factor;
        path->startup_cost *= factor;
        path->total_cost *= factor;
    }
}

void reverse_paths_correct(PlannerInfo *root, RelOptInfo *rel)
{
    for (int i = 0; rel->tuples >= POINTS_MIN && i < list_length(rel->joininfo); i++) {
        Condition readings[READINGS_MAX];
        int count = condition_readings(list_nth(rel->joininfo, i), readings);

        for (int j = 0; j < count; j++) {
            if (!bms_overlap(pull_varnos(root, (Node *)readings[j].shape), rel->relids))
                correct_paths(root, rel, &readings[j]);
        }
    }
}
