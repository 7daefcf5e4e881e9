/* The spatial conditions that the nodes serve, and what the planner can tell of their operands. */
#ifndef PTLOC_PG_JOIN_CONDITION_H
#define PTLOC_PG_JOIN_CONDITION_H

#include "pg/join/plan.h"

#include "nodes/pathnodes.h"

/* One way of reading a clause as "the shape covers the point", or is within a distance of it. */
typedef struct Condition {
    RestrictInfo *clause;
    Expr *shape;
    List *point; /* one expression, or two coordinates */
    Rule rule;
    List *distance; /* one expression, or none */
} Condition;

#define READINGS_MAX 2

/* Returns how many readings a clause has. That takes no time unless it calls an extension. */
int condition_readings(RestrictInfo *clause, Condition readings[READINGS_MAX]);

/* The same for `shape <-> point`. These have no clause, and the whole for their distance. */
int order_readings(Expr *order, Condition readings[READINGS_MAX]);

/* Sorts the clauses that a node must test into its first three ExprLists, in the server's order. */
void condition_sort_clauses(PlannerInfo *root, const Condition *condition, List *clauses,
                            List **exprs);

/* A wrong guess costs only time. */
bool condition_seems_to_have_points(PlannerInfo *root, const Condition *condition);

/* Whether evaluating some expressions could raise an error or a notice. */
bool operands_may_fail(const List *operands);

#endif
