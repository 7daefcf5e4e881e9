/*
 * The paths and plans of "ptloc scan". The planner makes no join for a scalar subquery, for LATERAL
 * with LIMIT, or for a single point. So those get a scan whose point is a constant or a parameter.
 */
#include "pg/join/paths.h"

#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/restrictinfo.h"

/* Starting a scan again, and asking a tile, in operators. */
#define OPERATORS_PER_LOOKUP 100

/* The toll for finding and fetching a row, which a scan must show in its cost. */
#define CALLS_PER_EXCESS_ROW 0.1

/* A leaf's head, and a page of its entries. */
#define PAGES_PER_LOOKUP 2

static bool has_operands_outside(PlannerInfo *root, const Condition *condition,
                                 const RelOptInfo *rel)
{
    return !bms_overlap(
        pull_varnos(root, (Node *)list_make2(condition->point, condition->distance)), rel->relids);
}

/* The clause is sought anew, since the planner may have translated it for a partition. */
static Condition choose_condition(PlannerInfo *root, RelOptInfo *rel, Oid index, List *clauses)
{
    Condition best = {0};

    for (int i = 0; i < list_length(clauses); i++) {
        Condition readings[READINGS_MAX];

        for (int j = condition_readings(list_nth(clauses, i), readings) - 1; j >= 0; j--) {
            List *indexes = indexes_on(root, rel, &readings[j]);

            if (indexes && ((IndexOptInfo *)linitial(indexes))->indexoid == index &&
                has_operands_outside(root, &readings[j], rel) &&
                (!best.clause || !condition_seems_to_have_points(root, &best)))
                best = readings[j];
        }
    }
    if (!best.clause)
        elog(ERROR, "a ptloc scan has lost its condition");
    return best;
}

static Plan *make_plan(PlannerInfo *root, RelOptInfo *rel, CustomPath *path, List *target,
                       List *clauses, List *children)
{
    PlanSettings settings = settings_of_node(linitial(path->custom_private));
    CustomScan *plan = makeNode(CustomScan);
    List *exprs[EXPRS_DISTANCE + 1] = {NIL};

    (void)children;
    if (settings.is_driven) {
        condition_sort_clauses(root, NULL, clauses, exprs);
    } else if (settings.is_ordered) {
        const Condition *order = lsecond(path->custom_private);

        condition_sort_clauses(root, NULL, clauses, exprs);
        exprs[EXPRS_POINT] = copyObject(order->point);
        exprs[EXPRS_DISTANCE] = copyObject(order->distance);
    } else {
        Condition condition = choose_condition(root, rel, settings.index, clauses);

        condition_sort_clauses(root, &condition, clauses, exprs);
        exprs[EXPRS_POINT] = copyObject(condition.point);
        exprs[EXPRS_DISTANCE] = copyObject(condition.distance);
        settings.rule = condition.rule;
    }
    plan->scan.plan.targetlist = target;
    plan->scan.scanrelid = rel->relid;
    plan->flags = path->flags;
    plan->custom_exprs = list_make5(exprs[0], exprs[1], exprs[2], exprs[3], exprs[4]);
    plan->custom_private = list_make1(settings_to_node(&settings));
    plan->methods = &SCAN_PLAN_METHODS;
    return &plan->scan.plan;
}

Path *scan_path_make(RelOptInfo *rel, const PlanSettings *settings)
{
    static const CustomPathMethods methods = {.CustomName = "ptloc scan",
                                              .PlanCustomPath = make_plan};
    CustomPath *path = makeNode(CustomPath);

    path->path.pathtype = T_CustomScan;
    path->path.parent = rel;
    path->path.pathtarget = rel->reltarget;
    path->path.parallel_safe = rel->consider_parallel;
    path->path.rows = rel->rows;
    path->flags = CUSTOMPATH_SUPPORT_PROJECTION;
    path->custom_private = list_make1(settings_to_node(settings));
    path->methods = &methods;
    return &path->path;
}

Path *driven_scan_path(RelOptInfo *table, Oid index, const PlanSettings *of_join)
{
    Path *path = scan_path_make(table, &(PlanSettings){.rule = of_join->rule,
                                                       .has_box_index = of_join->has_box_index,
                                                       .index = index,
                                                       .is_driven = true});

    path->rows = 1;
    path->total_cost = cpu_tuple_cost + table->baserestrictcost.per_tuple;
    return path;
}

/* As for an index scan, this takes the fewest rows of any relation that gives a parameter. */
static double loop_count(PlannerInfo *root, Relids outer)
{
    double loops = 0;

    for (int member = -1; (member = bms_next_member(outer, member)) >= 0;) {
        RelOptInfo *rel = root->simple_rel_array[member];

        if (rel && rel->rows > 0 && (loops == 0 || rel->rows < loops))
            loops = rel->rows;
    }
    return Max(loops, 1);
}

static void set_cost(PlannerInfo *root, Path *path, const IndexOptInfo *index,
                     const Condition *condition, bool has_points)
{
    RelOptInfo *rel = path->parent;
    double loops = loop_count(root, PATH_REQ_OUTER(path));
    double candidates =
        has_points
            ? index_overlap(root, index, condition)
            : clamp_row_est(rel->tuples * clause_selectivity(root, (Node *)condition->clause,
                                                             (int)rel->relid, JOIN_INNER, NULL));
    Cost call = condition_cost(root, condition);
    QualCost tests;

    cost_qual_eval(&tests,
                   list_concat_copy(rel->baserestrictinfo,
                                    path->param_info ? path->param_info->ppi_clauses : NIL),
                   root);
    if (has_points)
        tests.per_tuple -=
            call * (1 - CALLS_PER_EXCESS_ROW * excess_overlap(candidates) / candidates);
    path->startup_cost = tests.startup + path->pathtarget->cost.startup +
                         OPERATORS_PER_LOOKUP * cpu_operator_cost +
                         Min(PAGES_PER_LOOKUP, index->pages / loops) * seq_page_cost;
    path->total_cost = path->startup_cost + fetch_cost(rel, loops * candidates) / loops +
                       candidates * tests.per_tuple + path->rows * path->pathtarget->cost.per_tuple;
}

static void add_scan(PlannerInfo *root, RelOptInfo *rel, const Condition *condition)
{
    List *indexes = indexes_on(root, rel, condition);

    if (!indexes || !has_operands_outside(root, condition, rel))
        return;
    IndexOptInfo *index = linitial(indexes);
    bool has_points = condition_seems_to_have_points(root, condition);
    PlanSettings settings = {.has_box_index = condition_has_box_index(root, condition),
                             .index = index->indexoid};

    if (!has_points && settings.has_box_index)
        return;
    Relids outer = bms_union(bms_difference(condition->clause->clause_relids, rel->relids),
                             rel->lateral_relids);
    Path *path = scan_path_make(rel, &settings);

    path->param_info = get_baserel_parampathinfo(root, rel, bms_is_empty(outer) ? NULL : outer);
    if (path->param_info)
        path->rows = path->param_info->ppi_rows;
    if (!list_member_ptr(rel->baserestrictinfo, condition->clause) &&
        !(path->param_info && list_member_ptr(path->param_info->ppi_clauses, condition->clause)))
        return;
    set_cost(root, path, index, condition, has_points);
    add_path(rel, path);
}

static void add_scans(PlannerInfo *root, RelOptInfo *rel, List *clauses, bool are_of_joins)
{
    for (int i = 0; i < list_length(clauses); i++) {
        Condition readings[READINGS_MAX];
        int count = condition_readings(list_nth(clauses, i), readings);

        for (int j = 0; j < count; j++) {
            if (!are_of_joins || join_clause_is_movable_to(readings[j].clause, rel))
                add_scan(root, rel, &readings[j]);
        }
    }
}

void scan_paths_add(PlannerInfo *root, RelOptInfo *rel)
{
    add_scans(root, rel, rel->baserestrictinfo, false);
    add_scans(root, rel, rel->joininfo, true);
}
