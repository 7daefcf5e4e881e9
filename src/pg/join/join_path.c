/* The paths of "ptloc join": which joins it can serve, and at what cost. */
#include "pg/join/paths.h"

#include "nodes/nodeFuncs.h"
#include "optimizer/clauses.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/paths.h"
#include "utils/lsyscache.h"
#include "utils/selfuncs.h"

/* Copying a point's row and finding its zones, in operators. */
#define OPERATORS_PER_POINT 3

/* Reading a zone and giving it a place in the tiles, in calls of the condition. */
#define CALLS_PER_ZONE 2

/* Reading the shapes that fill one page of an index, in pages. */
#define PAGES_PER_INDEX_PAGE 4

/* A shape that is no point is tested against about this many zones. */
#define CALLS_PER_SHAPE 4

/* Of the groups into which an equality splits the zones, this share may overlap at a point. */
#define OVERLAPPING_SHARE 0.5

/* One way of running a join. */
typedef struct Offer {
    PlannerInfo *root;
    RelOptInfo *joined;
    RelOptInfo *points;
    RelOptInfo *zones;
    JoinPlanning planning;
    bool has_points;
    bool is_guarded; /* by a condition on both sides that is tested first, other than a key's */
    List *indexes;
} Offer;

static bool is_of(const Offer *offer, void *expr, const RelOptInfo *rel)
{
    return bms_is_subset(pull_varnos(offer->root, expr), rel->relids);
}

/* Sorting the clauses. */

/* Moves the conditions on one side alone, which then need not be tested for each pair. */
static void take_gate(const Offer *offer, JoinPlanning *planning, ExprList gate,
                      const RelOptInfo *rel)
{
    List *before = planning->exprs[EXPRS_BEFORE];

    planning->exprs[EXPRS_BEFORE] = NIL;
    for (int i = 0; i < list_length(before); i++) {
        Node *clause = list_nth(before, i);
        ExprList own =
            is_of(offer, clause, rel) && !contain_volatile_functions(clause) ? gate : EXPRS_BEFORE;

        planning->exprs[own] = lappend(planning->exprs[own], clause);
    }
}

static bool take_key(Offer *offer, const RestrictInfo *clause)
{
    const OpExpr *equality = (const OpExpr *)clause->clause;
    JoinPlanning *planning = &offer->planning;

    if (!clause->can_join || !OidIsValid(clause->hashjoinoperator) || !op_strict(equality->opno))
        return false;
    int of_zones = bms_is_subset(clause->right_relids, offer->zones->relids);
    Oid operator= of_zones ? equality->opno : get_commutator(equality->opno);

    if (!OidIsValid(operator) || !is_of(offer, list_nth(equality->args, of_zones), offer->zones) ||
        !is_of(offer, list_nth(equality->args, !of_zones), offer->points))
        return false;
    planning->exprs[EXPRS_ZONE_KEYS] =
        lappend(planning->exprs[EXPRS_ZONE_KEYS], list_nth(equality->args, of_zones));
    planning->exprs[EXPRS_POINT_KEYS] =
        lappend(planning->exprs[EXPRS_POINT_KEYS], list_nth(equality->args, !of_zones));
    planning->key_operators = lappend_oid(planning->key_operators, operator);
    planning->key_collations = lappend_oid(planning->key_collations, equality->inputcollid);
    return true;
}

/* Returns false if the condition is no part of the join itself. */
static bool sort_clauses(Offer *offer, JoinType type, List *clauses)
{
    JoinPlanning *planning = &offer->planning;
    List *lists[2] = {NIL, NIL};
    List *filters[EXPRS_AFTER + 1] = {NIL};

    for (int i = 0; i < list_length(clauses); i++) {
        RestrictInfo *clause = list_nth(clauses, i);
        bool is_filter = IS_OUTER_JOIN(type) && RINFO_IS_PUSHED_DOWN(clause, offer->joined->relids);

        if (clause->pseudoconstant && (PG_VERSION_NUM < 170000 || !clause->is_pushed_down))
            return false;
        lists[is_filter] = lappend(lists[is_filter], clause);
    }
    if (!list_member_ptr(lists[false], planning->condition.clause))
        return false;
    condition_sort_clauses(offer->root, &planning->condition, lists[false], planning->exprs);
    condition_sort_clauses(offer->root, NULL, lists[true], filters);
    planning->exprs[EXPRS_FILTER] = filters[EXPRS_BEFORE];
    planning->exprs[EXPRS_POINT] = planning->condition.point;
    take_gate(offer, planning, EXPRS_POINT_GATE, offer->points);
    for (int i = 0; i < list_length(lists[false]); i++) {
        RestrictInfo *clause = list_nth(lists[false], i);

        if (!take_key(offer, clause) && !is_of(offer, clause->clause, offer->zones))
            offer->is_guarded |= list_member_ptr(planning->exprs[EXPRS_BEFORE], clause->clause);
    }
    return true;
}

/* Costs. */

static Cost cost_of_list(const Offer *offer, const JoinPlanning *planning, ExprList which)
{
    QualCost cost;

    cost_qual_eval(&cost, planning->exprs[which], offer->root);
    return cost.per_tuple;
}

/* How many rows an index gives for a point, before any other condition is tested. */
static double index_depth(const Offer *offer)
{
    const RestrictInfo *clause = offer->planning.condition.clause;
    List *keys = offer->planning.exprs[EXPRS_ZONE_KEYS];
    Selectivity share = Max(clause->norm_selec, clause->outer_selec);
    double groups =
        keys ? estimate_num_groups(offer->root, keys, offer->zones->rows, NULL, NULL) : 1;
    double rows = 0;

    for (int i = 0; i < list_length(offer->indexes); i++)
        rows += ((IndexOptInfo *)list_nth(offer->indexes, i))->tuples;
    if (share > 1 || offer->planning.settings.kind > KIND_LEFT)
        share = 0;
    return Max(Max(share * rows, OVERLAPPING_SHARE * groups), 1);
}

static Cost cost_of_indexes(const Offer *offer, double points, double depth)
{
    bool walks = kind_keeps_lone_zones(offer->planning.settings.kind);
    Cost cost = 0;

    for (int i = 0; i < list_length(offer->indexes); i++) {
        const IndexOptInfo *index = list_nth(offer->indexes, i);
        const RelOptInfo *table = index->rel;
        double fetched = Min(points * depth / list_length(offer->indexes), table->tuples);

        cost += (i > 0 ? points * cpu_operator_cost : 0) +
                Min(points, (double)index->pages) * seq_page_cost + fetch_cost(table, fetched) +
                fetched * table->baserestrictcost.per_tuple +
                (walks ? table->cheapest_total_path->total_cost : 0);
    }
    return cost;
}

static Cost cost_of_stock(const Offer *offer, const JoinPlanning *planning, const Path *zones)
{
    Cost cost = zones->total_cost +
                zones->rows * (CALLS_PER_ZONE * condition_cost(offer->root, &planning->condition) +
                               cost_of_list(offer, planning, EXPRS_ZONE_GATE) +
                               cost_of_list(offer, planning, EXPRS_ZONE_KEYS));

    for (int i = 0; i < list_length(offer->indexes); i++) {
        const IndexOptInfo *index = list_nth(offer->indexes, i);

        cost += PAGES_PER_INDEX_PAGE * seq_page_cost * index->pages * index->rel->rows /
                Max(index->rel->tuples, 1);
    }
    return cost;
}

/* The rows that PostGIS expects can be far off, so they count only up to what the zones allow. */
static void set_cost(const Offer *offer, const JoinPlanning *planning, CustomPath *own)
{
    Path *path = &own->path;
    const Path *points = linitial(own->custom_paths);
    bool is_indexed = planning->settings.is_indexed;
    double depth = is_indexed ? index_depth(offer) : 1;
    Cost for_zones = is_indexed ? 0 : cost_of_stock(offer, planning, lsecond(own->custom_paths));
    Cost for_point = OPERATORS_PER_POINT * cpu_operator_cost +
                     cost_of_list(offer, planning, EXPRS_POINT) +
                     cost_of_list(offer, planning, EXPRS_POINT_GATE) +
                     cost_of_list(offer, planning, EXPRS_POINT_KEYS);
    Cost for_pair = cpu_operator_cost + cost_of_list(offer, planning, EXPRS_BEFORE) +
                    cost_of_list(offer, planning, EXPRS_AFTER);

    if (!offer->has_points)
        for_point += CALLS_PER_SHAPE * condition_cost(offer->root, &planning->condition);
    path->startup_cost = points->startup_cost + for_zones + path->pathtarget->cost.startup;
    path->total_cost = path->startup_cost + points->total_cost - points->startup_cost +
                       (is_indexed ? cost_of_indexes(offer, points->rows, depth) : 0) +
                       points->rows * (for_point + depth * for_pair) +
                       Min(path->rows, points->rows) *
                           (cpu_tuple_cost + cost_of_list(offer, planning, EXPRS_FILTER) +
                            path->pathtarget->cost.per_tuple);
}

/* Making paths. */

static void add_one_path(const Offer *offer, JoinPlanning *planning, Path *points, List *zones,
                         bool is_partial, List *clauses)
{
    CustomPath *own = makeNode(CustomPath);
    Path *path = &own->path;

    path->pathtype = T_CustomScan;
    path->parent = offer->joined;
    path->pathtarget = offer->joined->reltarget;
    path->parallel_safe = offer->joined->consider_parallel;
    path->parallel_aware = is_partial;
    path->parallel_workers = is_partial ? points->parallel_workers : 0;
    path->rows = clamp_row_est(offer->joined->rows *
                               (is_partial ? points->rows / Max(offer->points->rows, 1) : 1));
    own->flags = CUSTOMPATH_SUPPORT_PROJECTION;
    own->custom_paths = lcons(points, list_copy(zones));
    own->custom_private = list_make1(planning);
    own->methods = &JOIN_PATH_METHODS;
#if PG_VERSION_NUM >= 170000
    own->custom_restrictinfo = clauses; /* the server tests the pseudoconstant ones */
#else
    (void)clauses;
#endif
    for (int i = 0; i < list_length(own->custom_paths); i++) {
        Path *child = list_nth(own->custom_paths, i);

        if (!child || child->param_info)
            return;
        path->parallel_safe &= child->parallel_safe;
        path_inherit_disabled(path, child);
    }
    set_cost(offer, planning, own);
    if (!is_partial)
        add_path(offer->joined, join_path_finish(offer->root, own));
    else if (path->parallel_safe)
        add_partial_path(offer->joined, path);
}

static void add_paths(const Offer *offer, const JoinPlanning *given, List *zones,
                      List *zones_for_workers, List *clauses)
{
    JoinPlanning *planning = memcpy(palloc(sizeof(JoinPlanning)), given, sizeof(JoinPlanning));
    RelOptInfo *points = offer->points;

    add_one_path(offer, planning, points->cheapest_total_path, zones, false, clauses);
    if (points->cheapest_startup_path != points->cheapest_total_path &&
        offer->joined->consider_startup)
        add_one_path(offer, planning, points->cheapest_startup_path, zones, false, clauses);
    if (points->partial_pathlist && !kind_tracks_zones(planning->settings.kind))
        add_one_path(offer, planning, linitial(points->partial_pathlist), zones_for_workers, true,
                     clauses);
}

/* A pair in doubt has its zone fetched again, which must pass its filters as it did before. */
static void add_indexed_paths(const Offer *offer, List *clauses)
{
    JoinPlanning planning = offer->planning;
    List *scans = NIL;

    for (int i = 0; i < list_length(offer->indexes); i++) {
        IndexOptInfo *index = list_nth(offer->indexes, i);

        if (i == PG_UINT16_MAX || !bms_is_empty(index->rel->lateral_relids) ||
            contain_volatile_functions((Node *)index->rel->baserestrictinfo) ||
            contain_volatile_functions((Node *)index->rel->reltarget->exprs))
            return;
        scans = lappend(scans, driven_scan_path(index, planning.settings.rule,
                                                planning.settings.has_box_index));
    }
    planning.settings.is_indexed = true;
    planning.exprs[EXPRS_POINT_KEYS] = planning.exprs[EXPRS_ZONE_KEYS] = NIL;
    add_paths(offer, &planning, scans, scans, clauses);
}

/* Each operand is evaluated for all rows of its side, so no condition may be there to guard it. */
static void add_stock_paths(const Offer *offer, List *clauses)
{
    JoinPlanning planning = offer->planning;
    List **exprs = planning.exprs;

    exprs[EXPRS_SHAPE] = list_make1(planning.condition.shape);
    if ((offer->is_guarded && planning.settings.point_may_fail) ||
        ((offer->is_guarded || exprs[EXPRS_ZONE_KEYS]) && operands_may_fail(exprs[EXPRS_SHAPE])))
        return;
    take_gate(offer, &planning, EXPRS_ZONE_GATE, offer->zones);
    Node *of_zones =
        (Node *)list_make3(exprs[EXPRS_SHAPE], exprs[EXPRS_ZONE_GATE], exprs[EXPRS_ZONE_KEYS]);

    planning.settings.zones_have_parameters =
        !bms_is_empty(pull_paramids((Expr *)of_zones)) || contain_subplans(of_zones);
    add_paths(offer, &planning, list_make1(offer->zones->cheapest_total_path),
              list_make1(get_cheapest_parallel_safe_total_inner(offer->zones->pathlist)), clauses);
}

/* The node passes its children's columns on. An outer join must not compute one of its own. */
static bool has_plain_columns(const Offer *offer, JoinType type)
{
    const List *columns = offer->joined->reltarget->exprs;

    for (int i = 0; i < list_length(columns); i++) {
        Node *column = list_nth(columns, i);

        if (!IsA(column, Var) && !IsA(column, PlaceHolderVar))
            return false;
    }
    for (int i = 0; IS_OUTER_JOIN(type) && i < list_length(offer->root->placeholder_list); i++) {
        Relids place = ((PlaceHolderInfo *)list_nth(offer->root->placeholder_list, i))->ph_eval_at;
        const RelOptInfo *rels[] = {offer->joined, offer->points, offer->zones};
        bool has[3];

        for (int j = 0; j < 3; j++)
            has[j] = bms_is_subset(place, IS_OTHER_REL(rels[j]) ? rels[j]->top_parent_relids
                                                                : rels[j]->relids);
        if (has[0] && !has[1] && !has[2])
            return false;
    }
    return true;
}

static void make_offer(Offer offer, JoinKind kind, JoinType type, List *clauses)
{
    JoinPlanning *planning = &offer.planning;
    const Condition *condition = &planning->condition;

    if (!is_of(&offer, condition->point, offer.points) ||
        !is_of(&offer, condition->shape, offer.zones) ||
        is_of(&offer, condition->shape, offer.points) ||
        !bms_is_empty(offer.joined->lateral_relids) || !has_plain_columns(&offer, type) ||
        !sort_clauses(&offer, type, clauses))
        return;
    offer.has_points = condition_seems_to_have_points(offer.root, condition);
    planning->settings =
        (PlanSettings){.rule = condition->rule,
                       .has_box_index = condition_has_box_index(offer.root, condition),
                       .kind = kind,
                       .point_may_fail = operands_may_fail(condition->point)};
    if (!offer.has_points && planning->settings.has_box_index)
        return;
    planning->point_columns = offer.points->reltarget->exprs;
    planning->zone_columns = offer.zones->reltarget->exprs;
    planning->result_columns = offer.joined->reltarget->exprs;
    offer.indexes = indexes_on(offer.root, offer.zones, condition->shape);
    if (offer.indexes)
        add_indexed_paths(&offer, clauses);
    add_stock_paths(&offer, clauses);
}

/* The server asks for both orders of an inner or a left join, but not always of the others. */
void join_paths_add(PlannerInfo *root, RelOptInfo *joined, RelOptInfo *outer, RelOptInfo *inner,
                    JoinType type, List *clauses)
{
    for (int i = 0; i < list_length(clauses); i++) {
        Condition readings[READINGS_MAX];
        int count = condition_readings(list_nth(clauses, i), readings);

        for (int j = 0; j < count; j++) {
            Offer straight = {root, joined, outer, inner, .planning.condition = readings[j]};
            Offer turned = {root, joined, inner, outer, .planning.condition = readings[j]};

            if (type == JOIN_INNER || type == JOIN_LEFT || type == JOIN_RIGHT) {
                make_offer(straight,
                           type == JOIN_INNER  ? KIND_INNER
                           : type == JOIN_LEFT ? KIND_LEFT
                                               : KIND_RIGHT,
                           type, clauses);
            } else if (type == JOIN_SEMI || type == JOIN_ANTI) {
                make_offer(straight, type == JOIN_SEMI ? KIND_SEMI : KIND_ANTI, type, clauses);
                make_offer(turned, type == JOIN_SEMI ? KIND_RIGHT_SEMI : KIND_RIGHT_ANTI, type,
                           clauses);
            }
        }
    }
}
