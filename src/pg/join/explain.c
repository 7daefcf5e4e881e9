/* The labels are those of the server's own nodes, where they mean the same. */
#include "pg/join/explain.h"

#if PG_VERSION_NUM >= 180000
#include "commands/explain_format.h"
#include "commands/explain_state.h"
#endif
#include "nodes/makefuncs.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/ruleutils.h"

typedef struct Explaining {
    PlanState *node;
    List *context;
    ExplainState *state;
    bool names_tables;
} Explaining;

static Explaining start(CustomScanState *node, List *ancestors, ExplainState *state, bool is_join)
{
    return (Explaining){&node->ss.ps,
                        set_deparse_context_plan(state->deparse_cxt, node->ss.ps.plan, ancestors),
                        state, is_join || state->verbose};
}

static void show(const Explaining *own, const char *label, void *expr)
{
    if (expr)
        ExplainPropertyText(label, deparse_expression(expr, own->context, own->names_tables, false),
                            own->state);
}

static List *exprs_of(const Explaining *own, ExprList which)
{
    return plan_exprs(own->node->plan, which);
}

static void show_clauses(const Explaining *own, const char *label, List *clauses)
{
    show(own, label, clauses ? make_ands_explicit(clauses) : NULL);
}

static void show_filter(const Explaining *own, const char *label, List *clauses, bool is_second)
{
    const NodeInstrumentation *seen = own->state->analyze ? own->node->instrument : NULL;
    double removed = !seen ? 0 : is_second ? seen->nfiltered2 : seen->nfiltered1;

    show_clauses(own, label, clauses);
    if (clauses && seen && (removed > 0 || own->state->format != EXPLAIN_FORMAT_TEXT))
        ExplainPropertyFloat(psprintf("Rows Removed by %s", label), NULL,
                             removed / Max(seen->nloops, 1), 0, own->state);
}

static void show_counts(const Counts *counts, ExplainState *state)
{
    static const char *const labels[COUNTERS] = {"Tiles Scanned",    "Tiles Built",
                                                 "Tiles Cached",     "Pairs Rechecked",
                                                 "Points Postponed", "Disk Usage"};

    for (Counter i = 0; state->analyze && i < COUNTERS; i++) {
        uint64 count = i == DISK_BYTES ? (counts->of[i] + 1023) / 1024 : counts->of[i];

        if (count > 0 || i <= PAIRS_RECHECKED || state->format != EXPLAIN_FORMAT_TEXT)
            ExplainPropertyUInteger(labels[i], i == DISK_BYTES ? "kB" : NULL, count, state);
    }
}

void explain_scan(CustomScanState *node, const Counts *counts, List *ancestors, ExplainState *state)
{
    Explaining own = start(node, ancestors, state, false);
    PlanSettings settings = settings_of_node(plan_item(own.node->plan, ITEM_SETTINGS));
    const char *index = get_rel_name(settings.index);

    if (index)
        ExplainPropertyText("Index Name",
                            state->format == EXPLAIN_FORMAT_TEXT ? quote_identifier(index) : index,
                            state);
    show_clauses(&own, "Index Cond", exprs_of(&own, EXPRS_CONDITION));
    if (settings.is_ordered)
        show(&own, "Order By", exprs_of(&own, EXPRS_DISTANCE));
    show_filter(&own, "Filter",
                list_concat_copy(exprs_of(&own, EXPRS_BEFORE), exprs_of(&own, EXPRS_AFTER)), false);
    if (!settings.is_driven)
        show_counts(counts, state);
}

void explain_join(CustomScanState *node, const Counts *counts, List *ancestors, ExplainState *state)
{
    static const char *const kinds[] = {"Inner", "Left",       "Semi",      "Anti",
                                        "Right", "Right Semi", "Right Anti"};
    static const ExprList filters[] = {EXPRS_POINT_GATE, EXPRS_ZONE_GATE, EXPRS_BEFORE,
                                       EXPRS_AFTER};
    Explaining own = start(node, ancestors, state, true);
    PlanSettings settings = settings_of_node(plan_item(own.node->plan, ITEM_SETTINGS));
    List *others = NIL;

    for (size_t i = 0; i < lengthof(filters); i++)
        others = list_concat(others, exprs_of(&own, filters[i]));
    ExplainPropertyText("Join Type", kinds[settings.kind], state);
    show_clauses(&own, "Join Cond", exprs_of(&own, EXPRS_CONDITION));
    show(&own, settings.source == SOURCE_BLOCKS ? "Points Split By" : "Split By",
         exprs_of(&own, settings.source == SOURCE_BLOCKS ? EXPRS_POINT_KEYS : EXPRS_ZONE_KEYS));
    show_filter(&own, "Join Filter", others, false);
    show_filter(&own, "Filter", exprs_of(&own, EXPRS_FILTER), true);
    show_counts(counts, state);
}
