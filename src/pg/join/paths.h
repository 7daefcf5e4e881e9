/*
 * Offering the two nodes to the planner.
 *
 * PostGIS declares a cost for its conditions that is far above their time on the server's scale,
 * so its plans would lose even for ten points. Work that is like a call of the condition, such as
 * reading a zone's shape, therefore has a toll in calls. A join is offered only if its tolls are
 * less than the cost of a nested loop. They are no part of its own cost, by which the server also
 * decides whether to compile a query.
 */
#ifndef PTLOC_PG_JOIN_PATHS_H
#define PTLOC_PG_JOIN_PATHS_H

#include "pg/join/condition.h"

/* Sets the hooks, and defines ptloc.enable_joins. */
void joins_init(void);

void scan_paths_add(PlannerInfo *root, RelOptInfo *rel);
void ordered_paths_add(PlannerInfo *root, RelOptInfo *rel);
void reverse_paths_correct(PlannerInfo *root, RelOptInfo *rel);
void join_paths_add(PlannerInfo *root, RelOptInfo *joined, RelOptInfo *outer, RelOptInfo *inner,
                    JoinType type, List *clauses);

/*
 * The ptloc indexes on a condition's shape for all the tables that make up a relation, or NIL if
 * one has none.
 */
List *indexes_on(PlannerInfo *root, RelOptInfo *rel, const Condition *condition);

/* Whether either operand has an index that PostGIS could use. */
bool condition_has_box_index(PlannerInfo *root, const Condition *condition);

/* The cost of one call. */
Cost condition_cost(PlannerInfo *root, const Condition *condition);

/* How many rows an index gives for a point, before any other condition is tested. */
double index_overlap(PlannerInfo *root, const IndexOptInfo *index, const Condition *condition);

/* The rows among those that PostGIS's plan might well be spared, by another index or condition. */
static inline double excess_overlap(double overlap)
{
    const double usual = 8;

    return Max(overlap - usual, 0);
}

/* The cost of fetching and filtering so many rows of a table, in any order. */
Cost fetch_cost(const RelOptInfo *rel, double rows);

/* A scan without costs or parameters. An ordered one gets its order as a second private item. */
Path *scan_path_make(RelOptInfo *rel, const PlanSettings *settings);

/* A scan for a join to drive. It need not have an index. */
Path *driven_scan_path(RelOptInfo *table, Oid index, const PlanSettings *of_join);

/* What a join's path has in custom_private. */
typedef struct JoinPlanning {
    Condition condition;
    PlanSettings settings;
    List *exprs[EXPR_LISTS];
    List *key_operators;
    List *key_collations;
    List *point_columns;
    List *zone_columns;
    List *result_columns; /* the relation's own may be replaced before the plan is made */
} JoinPlanning;

extern const CustomPathMethods JOIN_PATH_METHODS;

/* Makes a join's path fit to be added to its relation. It may return another that holds it. */
Path *join_path_finish(PlannerInfo *root, CustomPath *path);

#endif
