/* The paths of "ptloc join": its sources of zones, and their costs. */
#include "pg/join/join_offer.h"

#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/clauses.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/paths.h"
#include "utils/selfuncs.h"

/* Copying a point's row and finding its zones. */
#define OPERATORS_PER_POINT 3

/* Reading a zone and giving it a place in the tiles, and the same for each byte of its shape. */
#define OPERATORS_PER_ZONE 20
#define OPERATORS_PER_BYTE 0.5

/* What a stock costs more, if it goes to a file and into the shared cache. */
#define SPILL_FACTOR 2

/*
 * For blocks: passing a zone, testing a point against its box, and scanning each byte of
 * its shape.
 */
#define OPERATORS_PER_PASSED_ZONE 16
#define OPERATORS_PER_BOX 0.1
#define OPERATORS_PER_SCANNED_BYTE 0.01

/* Within these mean widths, shapes lie in their rows as they are. */
#define PLAIN_WIDTH_MIN 64
#define PLAIN_WIDTH_MAX 1900

/* The tolls: for reading or passing a zone, and for a pair that another condition rejects. */
#define CALLS_PER_ZONE 2
#define CALLS_PER_PASSED_ZONE 0.2
#define CALLS_PER_EXCESS_PAIR 0.02

/* A shape that is no point is tested against about this many zones. */
#define CALLS_PER_SHAPE 4

/* An offer with a source of zones. */
typedef struct Way {
    JoinPlanning *planning; /* NULL if it cannot be had */
    List *zones;            /* their paths */
    List *zones_for_workers;
    double pairs; /* for each point */
    Cost loading;
    double toll; /* in calls */
} Way;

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

        cost += (i > 0 ? points * OPERATORS_PER_POINT * cpu_operator_cost : 0) +
                Min(points, (double)index->pages) * seq_page_cost + fetch_cost(table, fetched) +
                fetched * table->baserestrictcost.per_tuple +
                (walks ? table->cheapest_total_path->total_cost : 0);
    }
    return cost;
}

/* The statistics do not tell the size of shapes that are stored out of line, but an index does. */
static Cost cost_of_loading(const Offer *offer, const JoinPlanning *planning)
{
    const RelOptInfo *zones = offer->zones;
    double bytes = 0;

    for (int i = 0; i < list_length(offer->indexes); i++) {
        const IndexOptInfo *index = list_nth(offer->indexes, i);

        bytes += (double)BLCKSZ * index->pages * index->rel->rows / Max(index->rel->tuples, 1);
    }
    bytes = Max(bytes, zones->rows * zones->reltarget->width);
    return zones->cheapest_total_path->total_cost +
           OPERATORS_PER_BYTE * cpu_operator_cost * bytes *
               (bytes > (double)get_hash_memory_limit() ? SPILL_FACTOR : 1) +
           zones->rows * (OPERATORS_PER_ZONE * cpu_operator_cost +
                          cost_of_list(offer, planning, EXPRS_SHAPE) +
                          cost_of_list(offer, planning, EXPRS_ZONE_GATE) +
                          cost_of_list(offer, planning, EXPRS_ZONE_KEYS));
}

static int shape_width(const Offer *offer)
{
    return offer->zones->attr_widths[((const Var *)offer->planning.condition.shape)->varattno -
                                     offer->zones->min_attr];
}

/* Passes after the first find the table's pages cached, if the cache is large enough. */
static Cost cost_of_blocks(const Offer *offer, const JoinPlanning *planning, double points)
{
    const RelOptInfo *zones = offer->zones;
    double row_bytes =
        16 + 8 * list_length(planning->point_columns) + offer->points->reltarget->width;
    double passes = ceil(points * (row_bytes + BLOCK_BYTES_PER_POINT) /
                         (BLOCK_SHARE * (double)get_hash_memory_limit()));
    double groups =
        estimate_num_groups(offer->root, planning->exprs[EXPRS_ZONE_KEYS], zones->rows, NULL, NULL);

    return ((double)zones->pages > effective_cache_size ? passes - 1 : 0) * zones->pages *
               seq_page_cost +
           passes * zones->tuples *
               (OPERATORS_PER_PASSED_ZONE * cpu_operator_cost + zones->baserestrictcost.per_tuple +
                cost_of_list(offer, planning, EXPRS_ZONE_GATE) +
                cost_of_list(offer, planning, EXPRS_ZONE_KEYS)) +
           points * cpu_operator_cost *
               (OPERATORS_PER_BOX * zones->rows / groups +
                OPERATORS_PER_SCANNED_BYTE * shape_width(offer));
}

static void set_cost(const Offer *offer, const Way *way, CustomPath *own)
{
    const JoinPlanning *planning = way->planning;
    Path *path = &own->path;
    const Path *points = linitial(own->custom_paths);
    ZoneSource source = planning->settings.source;
    Cost for_zones = source == SOURCE_INDEXES  ? cost_of_indexes(offer, points->rows, way->pairs)
                     : source == SOURCE_BLOCKS ? cost_of_blocks(offer, planning, points->rows)
                                               : 0;
    Cost for_point = OPERATORS_PER_POINT * cpu_operator_cost +
                     cost_of_list(offer, planning, EXPRS_POINT) +
                     cost_of_list(offer, planning, EXPRS_POINT_GATE) +
                     cost_of_list(offer, planning, EXPRS_POINT_KEYS);
    Cost for_pair = cpu_operator_cost + cost_of_list(offer, planning, EXPRS_BEFORE) +
                    cost_of_list(offer, planning, EXPRS_AFTER);

    if (!offer->has_points)
        for_point += CALLS_PER_SHAPE * condition_cost(offer->root, &planning->condition);
    path->startup_cost = points->startup_cost + way->loading + path->pathtarget->cost.startup;
    path->total_cost = path->startup_cost + points->total_cost - points->startup_cost + for_zones +
                       points->rows * (for_point + way->pairs * for_pair) +
                       path->rows * (cpu_tuple_cost + cost_of_list(offer, planning, EXPRS_FILTER) +
                                     path->pathtarget->cost.per_tuple);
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

/* The sources. */

static Way start_way(const Offer *offer, ZoneSource source, double pairs)
{
    Way way = {memcpy(palloc(sizeof(JoinPlanning)), &offer->planning, sizeof(JoinPlanning)),
               .pairs = Max(pairs, 1),
               .toll = offer->points->rows * excess_overlap(pairs) * CALLS_PER_EXCESS_PAIR};

    way.planning->settings.source = source;
    return way;
}

/* A row may be fetched several times, and must then be the same. */
static bool may_be_driven(const RelOptInfo *table)
{
    return bms_is_empty(table->lateral_relids) &&
           !contain_volatile_functions((Node *)table->baserestrictinfo) &&
           !contain_volatile_functions((Node *)table->reltarget->exprs);
}

static Way way_by_indexes(const Offer *offer)
{
    Way way = start_way(offer, SOURCE_INDEXES, offer->overlap);

    for (int i = 0; i < list_length(offer->indexes); i++) {
        const IndexOptInfo *index = list_nth(offer->indexes, i);

        if (i == PG_UINT16_MAX || offer->planning.settings.zones_have_distances ||
            !may_be_driven(index->rel))
            return (Way){0};
        way.zones = lappend(way.zones,
                            driven_scan_path(index->rel, index->indexoid, &way.planning->settings));
    }
    way.planning->exprs[EXPRS_POINT_KEYS] = way.planning->exprs[EXPRS_ZONE_KEYS] = NIL;
    way.zones_for_workers = way.zones;
    return way.zones ? way : (Way){0};
}

/* Each operand is evaluated for all rows of its side, so no condition may be there to guard it. */
static Way way_by_stock(const Offer *offer)
{
    RelOptInfo *zones = offer->zones;
    bool has_keys = offer->planning.exprs[EXPRS_ZONE_KEYS] != NIL;
    Way way =
        start_way(offer, SOURCE_PLAN,
                  has_keys ? 1 : offer->overlap * zones->rows / Max(zones->tuples, zones->rows));
    JoinPlanning *planning = way.planning;
    List **exprs = planning->exprs;

    exprs[EXPRS_SHAPE] = list_make1(planning->condition.shape);
    List *operands = list_concat_copy(
        exprs[EXPRS_SHAPE], planning->settings.zones_have_distances ? exprs[EXPRS_DISTANCE] : NIL);

    if ((offer->is_guarded && planning->settings.point_may_fail) ||
        ((offer->is_guarded || has_keys) && operands_may_fail(operands)))
        return (Way){0};
    offer_take_gate(offer, planning, EXPRS_ZONE_GATE, zones);
    Node *of_zones = (Node *)list_make3(operands, exprs[EXPRS_ZONE_GATE], exprs[EXPRS_ZONE_KEYS]);

    planning->settings.zones_have_parameters =
        !bms_is_empty(pull_paramids((Expr *)of_zones)) || contain_subplans(of_zones);
    way.loading = cost_of_loading(offer, planning);
    way.toll += zones->rows * CALLS_PER_ZONE;
    way.zones = list_make1(zones->cheapest_total_path);
    way.zones_for_workers = list_make1(get_cheapest_parallel_safe_total_inner(zones->pathlist));
    if (zones->cheapest_total_path->pathtype == T_SeqScan && may_be_driven(zones)) {
        planning->settings.source = SOURCE_TABLE;
        way.zones = way.zones_for_workers =
            list_make1(driven_scan_path(zones, InvalidOid, &planning->settings));
    }
    return way;
}

/*
 * This goes by PostGIS's boxes. Those leave out a hole beyond its shell, which
 * ptloc_covers counts.
 */
static Way way_by_blocks(const Offer *offer)
{
    const Var *shape = (const Var *)offer->planning.condition.shape;
    Way way = offer->planning.exprs[EXPRS_ZONE_KEYS] ? way_by_stock(offer) : (Way){0};

    if (!way.planning || way.planning->settings.source != SOURCE_TABLE || !offer->has_points ||
        offer->planning.settings.point_may_fail || offer->planning.settings.rule == RULE_EVEN_ODD ||
        rule_measures(offer->planning.settings.rule) || !IsA(shape, Var) ||
        shape_width(offer) < PLAIN_WIDTH_MIN || shape_width(offer) > PLAIN_WIDTH_MAX)
        return (Way){0};
    way.planning->settings.source = SOURCE_BLOCKS;
    way.loading = offer->zones->pages * seq_page_cost;
    way.toll = offer->zones->rows * CALLS_PER_PASSED_ZONE;
    return way;
}

/* Choosing. */

/* What a nested loop spends on the zones, if it takes the points first. */
static Cost cost_of_rival(const Offer *offer, Cost call)
{
    Cost least = offer->zones->rows * call;

    for (int i = 0; i < list_length(offer->zones->pathlist); i++) {
        const Path *path = list_nth(offer->zones->pathlist, i);

        if (path->param_info && bms_is_subset(PATH_REQ_OUTER(path), offer->points->relids))
            least = Min(least, path->total_cost);
    }
    return enable_nestloop ? offer->points->rows * least : HUGE_VAL;
}

void offer_add_paths(const Offer *offer)
{
    Way ways[] = {way_by_indexes(offer), way_by_stock(offer), way_by_blocks(offer)};
    Cost call = condition_cost(offer->root, &offer->planning.condition);
    Cost rival = cost_of_rival(offer, call);

    for (const Way *way = ways; way < ways + lengthof(ways); way++) {
        if (way->planning && way->toll * call < rival)
            add_paths(offer, way);
    }
}
