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
#include "nodes/nodeFuncs.h"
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

typedef struct Sample {
    int zones; /* their place in the range table */
    TupleTableSlot *row;
} Sample;

static Node *with_row(Node *node, void *context)
{
    const Sample *sample = context;
    const Var *column = (const Var *)node;
    bool is_null;

    if (!node || !IsA(node, Var) || column->varno != sample->zones)
        return expression_tree_mutator(node, with_row, context);
    FormData_pg_attribute *form =
        TupleDescAttr(sample->row->tts_tupleDescriptor, column->varattno - 1);
    Datum value = slot_getattr(sample->row, column->varattno, &is_null);

    return (Node *)makeConst(column->vartype, column->vartypmod, column->varcollid, form->attlen,
                             value, is_null, form->attbyval);
}

/*
 * The mean share of the points that pass an index's test of boxes for a zone, by PostGIS's
 * statistics; or -1 if it is unknown.
 */
static Selectivity sample_share(PlannerInfo *root, const RelOptInfo *points,
                                const Condition *condition, Node *test)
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
            table_beginscan_tidrange(table, GetActiveSnapshot(), &range[0], &range[1] AND_NO_FLAGS);
        TupleTableSlot *row = table_slot_create(table, NULL);

        while (count < SAMPLED_ZONES &&
               table_scan_getnextslot_tidrange(scan, ForwardScanDirection, row)) {
            if (slot_attisnull(row, column->varattno))
                continue;
            Node *own =
                estimate_expression_value(root, with_row(test, &(Sample){column->varno, row}));

            sum += clause_selectivity(root, own, (int)points->relid, JOIN_INNER, NULL);
            count++;
        }
        ExecDropSingleTupleTableSlot(row);
        table_endscan(scan);
    }
    table_close(table, NoLock);
    return count > 0 ? sum / count : -1;
}

/* The test by which a path asks an index for a clause, or NULL. */
static Node *index_test_for(const Path *path, const RestrictInfo *clause)
{
    if (IsA(path, BitmapHeapPath))
        path = ((const BitmapHeapPath *)path)->bitmapqual;
    const List *clauses = IsA(path, IndexPath) ? ((const IndexPath *)path)->indexclauses : NIL;

    for (int i = 0; i < list_length(clauses); i++) {
        const IndexClause *own = list_nth(clauses, i);

        if (own->rinfo == clause)
            return (Node *)((const RestrictInfo *)linitial(own->indexquals))->clause;
    }
    return NULL;
}

/* Only such a distance may be evaluated for a row that the query may never see. */
static bool has_plain_distance(const Condition *condition)
{
    List *columns = pull_var_clause((Node *)condition->distance, PVC_INCLUDE_PLACEHOLDERS);

    for (int i = 0; i < list_length(columns); i++) {
        const Var *column = list_nth(columns, i);

        if (!IsA(column, Var) || column->varattno <= 0 ||
            column->varno != ((const Var *)condition->shape)->varno)
            return false;
    }
    return !operands_may_fail(condition->distance);
}

/* The factor by which a scan's cost is to change. */
static double correction(PlannerInfo *root, const Path *scan, const Condition *condition)
{
    const RelOptInfo *points = scan->parent;
    const Var *column = (const Var *)condition->shape;
    const RelOptInfo *zones = IsA(column, Var) ? root->simple_rel_array[column->varno] : NULL;

    if (!zones || scan->total_cost <= 0 || !has_plain_distance(condition) ||
        !condition_seems_to_have_points(root, condition))
        return 1;
    bool takes_all =
        !zones->baserestrictinfo && list_length(zones->joininfo) == 1 && !zones->has_eclass_joins;
    bool wins_as_it_is = zones->rows * scan->total_cost < points->tuples * cpu_tuple_cost;
    Selectivity share =
        takes_all || !wins_as_it_is
            ? sample_share(root, points, condition, index_test_for(scan, condition->clause))
            : -1;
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

        if (!index_test_for(path, condition->clause))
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
