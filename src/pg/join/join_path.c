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

/* Reading a zone and giving it a place in the tiles, and the same for each of its bytes. */
#define OPERATORS_PER_ZONE 20
#define OPERATORS_PER_BYTE 0.1

/* The tolls: for reading a zone, for a pair that is then rejected, and for a shape that is no
 * point. */
#define CALLS_PER_ZONE 2
#define CALLS_PER_EXCESS_PAIR 0.02
#define CALLS_PER_SHAPE 4

/* Unless an index knows better, a point is not expected to meet more zones than this. */
#define OVERLAP_MAX 2

/* At least this share of the points is expected to meet some zone, if those are not filtered. */
#define COVERED_SHARE_MIN 0.1

/* One way of running a join. */
typedef struct Offer {
    PlannerInfo *root;
    RelOptInfo *joined;
    RelOptInfo *points;
    RelOptInfo *zones;
    JoinPlanning planning;
    bool has_points;
    bool is_guarded; /* by a condition on both sides that is tested first, other than a key's */
    List *clauses;
    List *indexes;
    double overlap; /* in all of those */
} Offer;

/* The same with a source of zones. */
typedef struct Way {
    JoinPlanning *planning; /* NULL if it cannot be had */
    List *zones;            /* their paths */
    List *zones_for_workers;
    double pairs; /* for each point */
    Cost toll;
} Way;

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
static bool sort_clauses(Offer *offer, JoinType type)
{
    List *clauses = offer->clauses;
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

/* The statistics do not tell the size of shapes that are stored out of line, but an index does. */
static Cost cost_of_stock(const Offer *offer, const JoinPlanning *planning, const Path *zones)
{
    double bytes = 0;

    for (int i = 0; i < list_length(offer->indexes); i++) {
        const IndexOptInfo *index = list_nth(offer->indexes, i);

        bytes += (double)BLCKSZ * index->pages * index->rel->rows / Max(index->rel->tuples, 1);
    }
    bytes = Max(bytes, zones->rows * zones->pathtarget->width);
    return zones->total_cost + OPERATORS_PER_BYTE * cpu_operator_cost * bytes +
           zones->rows * (OPERATORS_PER_ZONE * cpu_operator_cost +
                          cost_of_list(offer, planning, EXPRS_SHAPE) +
                          cost_of_list(offer, planning, EXPRS_ZONE_GATE) +
                          cost_of_list(offer, planning, EXPRS_ZONE_KEYS));
}

static void set_cost(const Offer *offer, const Way *way, CustomPath *own)
{
    const JoinPlanning *planning = way->planning;
    Path *path = &own->path;
    const Path *points = linitial(own->custom_paths);
    bool is_indexed = planning->settings.is_indexed;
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
                       (is_indexed ? cost_of_indexes(offer, points->rows, way->pairs) : 0) +
                       points->rows * (for_point + way->pairs * for_pair) +
                       path->rows * (cpu_tuple_cost + cost_of_list(offer, planning, EXPRS_FILTER) +
                                     path->pathtarget->cost.per_tuple);
}

/*
 * PostGIS estimates from coarse histograms of boxes, and may be wrong by hundreds of times either
 * way. That would mislead the rest of the plan, whichever path wins.
 */
static void correct_rows(const Offer *offer)
{
    RelOptInfo *joined = offer->joined;
    const RelOptInfo *zones = offer->zones;
    List *const *exprs = offer->planning.exprs;
    JoinKind kind = offer->planning.settings.kind;
    bool has_only_keys = list_length(offer->clauses) ==
                         list_length(exprs[EXPRS_CONDITION]) + list_length(exprs[EXPRS_ZONE_KEYS]);
    double least = has_only_keys && zones->tuples >= zones->rows && zones->tuples > 0
                       ? offer->points->rows * COVERED_SHARE_MIN * zones->rows / zones->tuples
                       : 0;
    double most = offer->points->rows * Max(offer->overlap, OVERLAP_MAX) +
                  (kind == KIND_RIGHT ? zones->rows : 0);
    double rows = clamp_row_est(Min(Max(joined->rows, least), most));
    List *paths = list_concat_copy(joined->pathlist, joined->partial_pathlist);

    if (!offer->has_points || joined->rows <= 0 ||
        (kind != KIND_INNER && kind != KIND_LEFT && kind != KIND_RIGHT))
        return;
    for (int i = 0; i < list_length(paths); i++) {
        Path *path = list_nth(paths, i);

        if (!path->param_info)
            path->rows = clamp_row_est(path->rows * rows / joined->rows);
    }
    joined->rows = rows;
}

/* Making paths. */

/* Returns NULL if a child needs a parameter. */
static CustomPath *make_path(const Offer *offer, const Way *way, Path *points, bool is_partial)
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
    own->custom_paths = lcons(points, list_copy(is_partial ? way->zones_for_workers : way->zones));
    own->custom_private = list_make1(way->planning);
    own->methods = &JOIN_PATH_METHODS;
#if PG_VERSION_NUM >= 170000
    own->custom_restrictinfo = offer->clauses; /* the server tests the pseudoconstant ones */
#endif
    for (int i = 0; i < list_length(own->custom_paths); i++) {
        Path *child = list_nth(own->custom_paths, i);

        if (!child || child->param_info)
            return NULL;
        path->parallel_safe &= child->parallel_safe;
        path_inherit_disabled(path, child);
    }
    set_cost(offer, way, own);
    return own;
}

static void add_paths(const Offer *offer, const Way *way)
{
    RelOptInfo *points = offer->points;
    Path *wholes[] = {points->cheapest_total_path,
                      offer->joined->consider_startup ? points->cheapest_startup_path : NULL};
    CustomPath *path;

    for (size_t i = 0; i < lengthof(wholes); i++) {
        if ((path = make_path(offer, way, wholes[i], false)))
            add_path(offer->joined, join_path_finish(offer->root, path));
    }
    if (points->partial_pathlist && !kind_tracks_zones(way->planning->settings.kind) &&
        (path = make_path(offer, way, linitial(points->partial_pathlist), true)) &&
        path->path.parallel_safe)
        add_partial_path(offer->joined, &path->path);
}

static Way start_way(const Offer *offer, double pairs)
{
    return (Way){memcpy(palloc(sizeof(JoinPlanning)), &offer->planning, sizeof(JoinPlanning)),
                 .pairs = Max(pairs, 1),
                 .toll = offer->points->rows * excess_overlap(pairs) * CALLS_PER_EXCESS_PAIR *
                         condition_cost(offer->root, &offer->planning.condition)};
}

/* A pair in doubt has its zone fetched again, which must pass its filters as it did before. */
static Way way_by_indexes(const Offer *offer)
{
    Way way = start_way(offer, offer->overlap);
    PlanSettings *settings = &way.planning->settings;

    for (int i = 0; i < list_length(offer->indexes); i++) {
        IndexOptInfo *index = list_nth(offer->indexes, i);

        if (i == PG_UINT16_MAX || !bms_is_empty(index->rel->lateral_relids) ||
            contain_volatile_functions((Node *)index->rel->baserestrictinfo) ||
            contain_volatile_functions((Node *)index->rel->reltarget->exprs))
            return (Way){0};
        way.zones =
            lappend(way.zones, driven_scan_path(index, settings->rule, settings->has_box_index));
    }
    settings->is_indexed = true;
    way.planning->exprs[EXPRS_POINT_KEYS] = way.planning->exprs[EXPRS_ZONE_KEYS] = NIL;
    way.zones_for_workers = way.zones;
    return way.zones ? way : (Way){0};
}

/* Each operand is evaluated for all rows of its side, so no condition may be there to guard it. */
static Way way_by_stock(const Offer *offer)
{
    RelOptInfo *zones = offer->zones;
    bool has_keys = offer->planning.exprs[EXPRS_ZONE_KEYS] != NIL;
    Way way = start_way(
        offer, has_keys ? 1 : offer->overlap * zones->rows / Max(zones->tuples, zones->rows));
    List **exprs = way.planning->exprs;

    exprs[EXPRS_SHAPE] = list_make1(offer->planning.condition.shape);
    if ((offer->is_guarded && offer->planning.settings.point_may_fail) ||
        ((offer->is_guarded || has_keys) && operands_may_fail(exprs[EXPRS_SHAPE])))
        return (Way){0};
    take_gate(offer, way.planning, EXPRS_ZONE_GATE, zones);
    Node *of_zones =
        (Node *)list_make3(exprs[EXPRS_SHAPE], exprs[EXPRS_ZONE_GATE], exprs[EXPRS_ZONE_KEYS]);

    way.planning->settings.zones_have_parameters =
        !bms_is_empty(pull_paramids((Expr *)of_zones)) || contain_subplans(of_zones);
    way.zones = list_make1(zones->cheapest_total_path);
    way.zones_for_workers = list_make1(get_cheapest_parallel_safe_total_inner(zones->pathlist));
    way.toll +=
        zones->rows * CALLS_PER_ZONE * condition_cost(offer->root, &offer->planning.condition);
    return way;
}

/* The server has by now added its own paths that take the points first. */
static void add_best_way(const Offer *offer)
{
    Way ways[] = {way_by_indexes(offer), way_by_stock(offer)};
    const Way *best = NULL;
    Cost least = HUGE_VAL;

    for (int i = 0; i < list_length(offer->joined->pathlist); i++) {
        const Path *rival = list_nth(offer->joined->pathlist, i);

        if (!rival->param_info && !path_is_disabled(rival))
            least = Min(least, rival->total_cost);
    }
    for (const Way *way = ways; way < ways + lengthof(ways); way++) {
        const CustomPath *path =
            way->planning ? make_path(offer, way, offer->points->cheapest_total_path, false) : NULL;

        if (path && path->path.total_cost + way->toll < least) {
            least = path->path.total_cost + way->toll;
            best = way;
        }
    }
    if (best)
        add_paths(offer, best);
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

static void make_offer(Offer offer, JoinKind kind, JoinType type)
{
    JoinPlanning *planning = &offer.planning;
    const Condition *condition = &planning->condition;

    if (!is_of(&offer, condition->point, offer.points) ||
        !is_of(&offer, condition->shape, offer.zones) ||
        is_of(&offer, condition->shape, offer.points) ||
        !bms_is_empty(offer.joined->lateral_relids) || !has_plain_columns(&offer, type) ||
        !sort_clauses(&offer, type))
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
    for (int i = 0; i < list_length(offer.indexes); i++)
        offer.overlap = Max(offer.overlap, index_overlap(list_nth(offer.indexes, i)));
    correct_rows(&offer);
    add_best_way(&offer);
}

/* The server asks for both orders of an inner or a left join, but not always of the others. */
void join_paths_add(PlannerInfo *root, RelOptInfo *joined, RelOptInfo *outer, RelOptInfo *inner,
                    JoinType type, List *clauses)
{
    for (int i = 0; i < list_length(clauses); i++) {
        Condition readings[READINGS_MAX];
        int count = condition_readings(list_nth(clauses, i), readings);

        for (int j = 0; j < count; j++) {
            Offer straight = {
                root, joined, outer, inner, .planning.condition = readings[j], .clauses = clauses};
            Offer turned = {
                root, joined, inner, outer, .planning.condition = readings[j], .clauses = clauses};

            if (type == JOIN_INNER || type == JOIN_LEFT || type == JOIN_RIGHT) {
                make_offer(straight,
                           type == JOIN_INNER  ? KIND_INNER
                           : type == JOIN_LEFT ? KIND_LEFT
                                               : KIND_RIGHT,
                           type);
            } else if (type == JOIN_SEMI || type == JOIN_ANTI) {
                make_offer(straight, type == JOIN_SEMI ? KIND_SEMI : KIND_ANTI, type);
                make_offer(turned, type == JOIN_SEMI ? KIND_RIGHT_SEMI : KIND_RIGHT_ANTI, type);
            }
        }
    }
}
