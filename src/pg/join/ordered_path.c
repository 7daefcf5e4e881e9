/* The path of a scan that gives a table's rows from the nearest on, for ORDER BY with LIMIT. */
#include "pg/join/paths.h"

#include "access/stratnum.h"
#include "catalog/pg_operator.h"
#include "catalog/pg_type.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/paths.h"
#include "utils/lsyscache.h"

/* Finding the first row, and each that also holds the point, in operators. */
#define OPERATORS_PER_START 50
#define OPERATORS_PER_OVERLAP 4

/* A scan that is ordered could not use such a clause to stop, as one that is sorted can. */
static bool has_clause_on(const RelOptInfo *rel, const Expr *shape)
{
    for (int i = 0; i < list_length(rel->baserestrictinfo); i++) {
        const Expr *clause = ((const RestrictInfo *)list_nth(rel->baserestrictinfo, i))->clause;
        const List *arguments = IsA(clause, FuncExpr) ? ((const FuncExpr *)clause)->args
                                : IsA(clause, OpExpr) ? ((const OpExpr *)clause)->args
                                                      : NIL;

        if (list_length(arguments) > 1 && list_member(arguments, shape))
            return true;
    }
    return false;
}

/*
 * Whether the query has the distance only to be ordered by it, and this scan is all that does that.
 */
static bool needs_only_order(const PlannerInfo *root, const RelOptInfo *rel)
{
    const Query *query = root->parse;

    return rel->reloptkind == RELOPT_BASEREL && bms_equal(root->all_baserels, rel->relids) &&
           list_length(query->sortClause) == 1 && !query->distinctClause && !query->groupClause &&
           !query->groupingSets && !query->hasAggs && !query->hasWindowFuncs &&
           !query->hasTargetSRFs && query->limitOption != LIMIT_OPTION_WITH_TIES &&
           get_sortgroupclause_tle(linitial(query->sortClause), query->targetList)->resjunk;
}

static void add_scan(PlannerInfo *root, RelOptInfo *rel, const Condition *order)
{
    List *indexes = indexes_on(root, rel, order);

    if (!indexes || contain_var_clause((Node *)order->point) || has_clause_on(rel, order->shape) ||
        !condition_seems_to_have_points(root, order))
        return;
    IndexOptInfo *index = linitial(indexes);
    Path *path =
        scan_path_make(rel, &(PlanSettings){.rule = order->rule,
                                            .index = index->indexoid,
                                            .is_ordered = true,
                                            .spares_distance = needs_only_order(root, rel)});
    CustomPath *own = (CustomPath *)path;

    own->custom_private =
        lappend(own->custom_private, memcpy(palloc(sizeof(Condition)), order, sizeof(Condition)));
    path->pathkeys = list_make1(linitial(root->query_pathkeys));
    path->startup_cost =
        rel->baserestrictcost.startup + path->pathtarget->cost.startup +
        (OPERATORS_PER_START + OPERATORS_PER_OVERLAP * index_overlap(root, index, order)) *
            cpu_operator_cost;
    path->total_cost = path->startup_cost + index->pages * seq_page_cost +
                       fetch_cost(rel, index->tuples) +
                       index->tuples * (cpu_operator_cost + rel->baserestrictcost.per_tuple) +
                       path->rows * path->pathtarget->cost.per_tuple;
    add_path(rel, path);
}

/* A row may be filtered twice, and must then fare the same. */
void ordered_paths_add(PlannerInfo *root, RelOptInfo *rel)
{
    const PathKey *key = root->query_pathkeys ? linitial(root->query_pathkeys) : NULL;

    if (!key || root->tuple_fraction <= 0 || !pathkey_ascends(key) || key->pk_nulls_first ||
        key->pk_eclass->ec_has_volatile || !bms_is_empty(rel->lateral_relids) ||
        !op_in_opfamily(Float8LessOperator, key->pk_opfamily))
        return;
    const EquivalenceMember *member =
        find_computable_ec_member(root, key->pk_eclass, rel->reltarget->exprs, rel->relids, false);
    Condition readings[READINGS_MAX];
    int count = member ? order_readings(member->em_expr, readings) : 0;

    for (int i = 0; i < count && !contain_volatile_functions((Node *)rel->baserestrictinfo); i++)
        add_scan(root, rel, &readings[i]);
}
