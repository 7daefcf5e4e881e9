/* The planner's hooks, and what the paths of both nodes need to know. */
#include "pg/join/paths.h"

#include "access/genam.h"
#include "catalog/pg_am.h"
#include "optimizer/appendinfo.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/paths.h"
#include "utils/guc.h"

#include "pg/index/am.h"
#include "pg/index/pager.h"
#include "tiles/pages/overlap.h"

static bool enable_joins = true;
static set_rel_pathlist_hook_type next_rel_hook;
static set_join_pathlist_hook_type next_join_hook;

static void offer_scans(PlannerInfo *root, RelOptInfo *rel, Index index, RangeTblEntry *entry)
{
    if (next_rel_hook)
        next_rel_hook(root, rel, index, entry);
    if (enable_joins && rel->indexlist != NIL && !entry->inh && !IS_DUMMY_REL(rel)) {
        scan_paths_add(root, rel);
        ordered_paths_add(root, rel);
        reverse_paths_correct(root, rel);
    }
}

static void offer_joins(PlannerInfo *root, RelOptInfo *joined, RelOptInfo *outer, RelOptInfo *inner,
                        JoinType type, JoinPathExtraData *extra)
{
    if (next_join_hook)
        next_join_hook(root, joined, outer, inner, type, extra);

    /* Under eager aggregation a side's rows are groups, which a join could not fetch. */
    if (enable_joins && !rel_is_grouped(joined))
        join_paths_add(root, joined, outer, inner, type, extra->restrictlist);
}

void joins_init(void)
{
    DefineCustomBoolVariable("ptloc.enable_joins",
                             "Enables the planner's use of ptloc's joins and scans.", NULL,
                             &enable_joins, true, PGC_USERSET, GUC_EXPLAIN, NULL, NULL, NULL);
    RegisterCustomScanMethods(&JOIN_PLAN_METHODS);
    RegisterCustomScanMethods(&SCAN_PLAN_METHODS);
    next_rel_hook = set_rel_pathlist_hook;
    set_rel_pathlist_hook = offer_scans;
    next_join_hook = set_join_pathlist_hook;
    set_join_pathlist_hook = offer_joins;
}

/* Finding indexes. */

typedef bool (*IndexTest)(PlannerInfo *root, IndexOptInfo *index);

/*
 * What the planner has read in an index. The server forgets it when the index is altered or
 * analyzed.
 */
typedef struct IndexFacts {
    const Surface
        *surface; /* if it serves joins; by its pages, since its options may have been altered */
    Crowding crowding;
    BlockNumber pages;
} IndexFacts;

static IndexFacts read_facts(Relation index, BlockNumber pages)
{
    const IndexFacts *known = index->rd_amcache;

    if (known && pages <= 2.0 * known->pages)
        return *known;
    IndexPager pager = index_pager(index);
    TilePage meta;
    IndexFacts facts = {meta_read_for(&pager.pager, &PLANE_SURFACE, &meta)    ? &PLANE_SURFACE
                        : meta_read_for(&pager.pager, &SPHERE_SURFACE, &meta) ? &SPHERE_SURFACE
                                                                              : NULL,
                        {1, 0},
                        pages};

    if (facts.surface)
        facts.crowding = pages_crowding(&pager.pager);
    if (!index->rd_amcache)
        index->rd_amcache = MemoryContextAlloc(index->rd_indexcxt, sizeof(facts));
    return *(IndexFacts *)index->rd_amcache = facts;
}

static IndexFacts facts_of(const IndexOptInfo *index)
{
    Relation opened = index_open(index->indexoid, NoLock);
    IndexFacts facts =
        opened->rd_indam->ambuild == am_build ? read_facts(opened, index->pages) : (IndexFacts){0};

    index_close(opened, NoLock);
    return facts;
}

/* A distance that is not known yet is taken to reach a few more zones. */
double index_overlap(PlannerInfo *root, const IndexOptInfo *index, const Condition *condition)
{
    const double factor_for_unknown = 4;
    Crowding crowding = facts_of(index).crowding;

    if (!condition->clause || !condition->distance)
        return crowding.overlap;
    const Const *distance =
        (const Const *)estimate_expression_value(root, linitial(condition->distance));

    if (!IsA(distance, Const) || distance->constisnull)
        return factor_for_unknown * crowding.overlap;
    double gap =
        DatumGetFloat8(distance->constvalue) / rule_surface(condition->rule)->type->estimator->unit;

    return crowding.overlap + fmin(M_PI * gap * gap * crowding.density, fmax(index->tuples, 0));
}

static const Surface *surface_served(PlannerInfo *root, IndexOptInfo *index)
{
    return index->relam >= FirstNormalObjectId && !index->hypothetical && enable_indexscan &&
                   !root->simple_rte_array[index->rel->relid]->tablesample
               ? facts_of(index).surface
               : NULL;
}

static bool serves_plane(PlannerInfo *root, IndexOptInfo *index)
{
    return surface_served(root, index) == &PLANE_SURFACE;
}

static bool serves_sphere(PlannerInfo *root, IndexOptInfo *index)
{
    return surface_served(root, index) == &SPHERE_SURFACE;
}

static bool has_boxes(PlannerInfo *root, IndexOptInfo *index)
{
    (void)root;
    return index->relam == GIST_AM_OID || index->relam == SPGIST_AM_OID ||
           index->relam == BRIN_AM_OID;
}

static IndexOptInfo *smallest_index(PlannerInfo *root, RelOptInfo *table, Node *operand,
                                    IndexTest is_fit)
{
    IndexOptInfo *best = NULL;

    for (int i = 0; i < list_length(table->indexlist); i++) {
        IndexOptInfo *index = list_nth(table->indexlist, i);
        bool has_operand = false;

        for (int column = 0; column < index->nkeycolumns; column++)
            has_operand |= match_index_to_operand(operand, column, index);
        if (has_operand && (index->indpred == NIL || index->predOK) &&
            (!best || index->pages < best->pages) && is_fit(root, index))
            best = index;
    }
    return best;
}

/*
 * Appends an index, or NULL, for each table that makes up a relation. For boxes, one tells
 * of all.
 */
static List *list_indexes(PlannerInfo *root, RelOptInfo *rel, Node *operand, IndexTest is_fit,
                          List *found)
{
    if (!IS_SIMPLE_REL(rel))
        return lappend(found, NULL);
    if (!root->simple_rte_array[rel->relid]->inh)
        return lappend(found, smallest_index(root, rel, operand, is_fit));
    for (int i = 0; i < list_length(root->append_rel_list); i++) {
        AppendRelInfo *link = list_nth(root->append_rel_list, i);
        RelOptInfo *child = root->simple_rel_array[link->child_relid];

        if (link->parent_relid == rel->relid && child && !IS_DUMMY_REL(child))
            found = list_indexes(root, child, adjust_appendrel_attrs(root, operand, 1, &link),
                                 is_fit, found);
        if (is_fit == has_boxes && found != NIL)
            break;
    }
    return found;
}

List *indexes_on(PlannerInfo *root, RelOptInfo *rel, const Condition *condition)
{
    List *indexes = list_indexes(root, rel, (Node *)condition->shape,
                                 condition->rule < RULE_SPHERE ? serves_plane : serves_sphere, NIL);

    return list_member_ptr(indexes, NULL) ? NIL : indexes;
}

static bool operand_has_box_index(PlannerInfo *root, Node *operand)
{
    Relids relids = pull_varnos(root, operand);

    for (int member = -1; (member = bms_next_member(relids, member)) >= 0;) {
        RelOptInfo *rel = root->simple_rel_array[member];
        List *indexes = rel ? list_indexes(root, rel, operand, has_boxes, NIL) : NIL;

        if (indexes && linitial(indexes))
            return true;
    }
    return false;
}

bool condition_has_box_index(PlannerInfo *root, const Condition *condition)
{
    return condition->rule != RULE_EVEN_ODD &&
           (operand_has_box_index(root, (Node *)condition->shape) ||
            operand_has_box_index(root, linitial(condition->point)));
}

/* Costs. */

Cost condition_cost(PlannerInfo *root, const Condition *condition)
{
    QualCost cost;

    cost_qual_eval_node(&cost, (Node *)condition->clause, root);
    return cost.per_tuple;
}

Cost fetch_cost(const RelOptInfo *rel, double rows)
{
    double pages = Min(rows, (double)rel->pages);
    double share = pages / Max((double)rel->pages, 1);

    return pages * (random_page_cost - (random_page_cost - seq_page_cost) * sqrt(share)) +
           rows * cpu_tuple_cost;
}
