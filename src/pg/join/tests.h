/* Testing a pair of a point and a zone against a node's conditions. */
#ifndef PTLOC_PG_JOIN_TESTS_H
#define PTLOC_PG_JOIN_TESTS_H

#include "pg/join/explain.h"

#include "executor/executor.h"

typedef struct PairTests {
    PlanState *node;
    Counts *counts;
    ExprState *before;
    ExprState *condition;
    ExprState *after;
} PairTests;

/* At a rescan. The recheck of an updated row gets new values from its outer query unannounced. */
static inline Bitmapset *changed_parameters(const PlanState *node)
{
    return node->state->es_epq_active ? node->plan->allParam : node->chgParam;
}

static inline ExprState *plan_test(PlanState *node, ExprList which)
{
    return ExecInitQual(plan_exprs(node->plan, which), node);
}

static inline PairTests pair_tests_make(PlanState *node, Counts *counts)
{
    return (PairTests){node, counts, plan_test(node, EXPRS_BEFORE),
                       plan_test(node, EXPRS_CONDITION), plan_test(node, EXPRS_AFTER)};
}

static inline bool passes_filter(const PairTests *tests, ExprState *filter)
{
    if (likely(ExecQual(filter, tests->node->ps_ExprContext)))
        return true;
    InstrCountFiltered1(tests->node, 1);
    return false;
}

/* For a pair in doubt. */
static inline bool passes_condition(const PairTests *tests)
{
    tests->counts->of[PAIRS_RECHECKED]++;
    return ExecQual(tests->condition, tests->node->ps_ExprContext);
}

#endif
