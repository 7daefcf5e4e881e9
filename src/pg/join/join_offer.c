/* Which joins "ptloc join" can serve, and how many rows they have. */
#include "pg/join/join_offer.h"

#include "optimizer/optimizer.h"
#include "utils/lsyscache.h"

/*
 * A point is not expected to meet more than one zone, unless an index knows better. That counts
 * boxes, of which this many more may hold a point where the zones do not overlap at all.
 */
#define SPARE_BOXES 3

/*
 * The server takes keys to be independent of places. Yet this share of the points is expected to
 * meet a zone.
 */
#define COVERED_SHARE_MIN 0.1

static bool is_of(const Offer *offer, void *expr, const RelOptInfo *rel)
{
    return bms_is_subset(pull_varnos(offer->root, expr), rel->relids);
}

/* Sorting the clauses. */

void offer_take_gate(const Offer *offer, JoinPlanning *planning, ExprList gate,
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
    Oid equal = of_zones ? equality->opno : get_commutator(equality->opno);

    if (!OidIsValid(equal) || !is_of(offer, list_nth(equality->args, of_zones), offer->zones) ||
        !is_of(offer, list_nth(equality->args, !of_zones), offer->points))
        return false;
    planning->exprs[EXPRS_ZONE_KEYS] =
        lappend(planning->exprs[EXPRS_ZONE_KEYS], list_nth(equality->args, of_zones));
    planning->exprs[EXPRS_POINT_KEYS] =
        lappend(planning->exprs[EXPRS_POINT_KEYS], list_nth(equality->args, !of_zones));
    planning->key_operators = lappend_oid(planning->key_operators, equal);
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
    planning->exprs[EXPRS_DISTANCE] = planning->condition.distance;
    offer_take_gate(offer, planning, EXPRS_POINT_GATE, offer->points);
    for (int i = 0; i < list_length(lists[false]); i++) {
        RestrictInfo *clause = list_nth(lists[false], i);

        if (!take_key(offer, clause) && !is_of(offer, clause->clause, offer->zones))
            offer->is_guarded |= list_member_ptr(planning->exprs[EXPRS_BEFORE], clause->clause);
    }
    return true;
}

/* Offering. */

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
    bool has_only_keys = exprs[EXPRS_ZONE_KEYS] &&
                         list_length(offer->clauses) == list_length(exprs[EXPRS_CONDITION]) +
                                                            list_length(exprs[EXPRS_ZONE_KEYS]);
    double least = has_only_keys && zones->tuples >= zones->rows && zones->tuples > 0
                       ? offer->points->rows * COVERED_SHARE_MIN * zones->rows / zones->tuples
                       : 0;
    double most = offer->points->rows * Max(offer->overlap - SPARE_BOXES, 1) +
                  (kind == KIND_RIGHT ? zones->rows : 0);
    double rows = clamp_row_est(Min(Max(joined->rows, least), most));
    List *paths = list_concat_copy(joined->pathlist, joined->partial_pathlist);

    if (!offer->has_points || (exprs[EXPRS_DISTANCE] && !offer->indexes) || joined->rows <= 0 ||
        (kind != KIND_INNER && kind != KIND_LEFT && kind != KIND_RIGHT))
        return;
    for (int i = 0; i < list_length(paths); i++) {
        Path *path = list_nth(paths, i);

        if (!path->param_info)
            path->rows = clamp_row_est(path->rows * rows / joined->rows);
    }
    joined->rows = rows;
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
    bool zones_have_distances = !is_of(&offer, condition->distance, offer.points);

    if (!is_of(&offer, condition->point, offer.points) ||
        !is_of(&offer, condition->shape, offer.zones) ||
        (zones_have_distances && !is_of(&offer, condition->distance, offer.zones)) ||
        is_of(&offer, condition->shape, offer.points) ||
        !bms_is_empty(offer.joined->lateral_relids) || !has_plain_columns(&offer, type) ||
        !sort_clauses(&offer, type))
        return;
    offer.has_points = condition_seems_to_have_points(offer.root, condition);
    planning->settings = (PlanSettings){
        .rule = condition->rule,
        .has_box_index = condition_has_box_index(offer.root, condition),
        .kind = kind,
        .point_may_fail = operands_may_fail(condition->point) ||
                          (!zones_have_distances && operands_may_fail(condition->distance)),
        .zones_have_distances = zones_have_distances};
    if (!offer.has_points && planning->settings.has_box_index)
        return;
    planning->point_columns = offer.points->reltarget->exprs;
    planning->zone_columns = offer.zones->reltarget->exprs;
    planning->result_columns = offer.joined->reltarget->exprs;
    offer.indexes = indexes_on(offer.root, offer.zones, condition);
    for (int i = 0; i < list_length(offer.indexes); i++)
        offer.overlap =
            Max(offer.overlap, index_overlap(offer.root, list_nth(offer.indexes, i), condition));
    correct_rows(&offer);
    offer_add_paths(&offer);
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
