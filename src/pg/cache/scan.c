/*
 * Following a call's columns down its plan. A function is not told its plan, so a hook notes them.
 */
#include "pg/cache/scan.h"

#include "executor/executor.h"
#include "lib/ilist.h"
#include "nodes/nodeFuncs.h"
#include "parser/parsetree.h"

#include "pg/cache/page.h"

typedef struct Execution {
    dlist_node link;
    PlanState *root;
    MemoryContext memory;
    MemoryContextCallback on_reset;
} Execution;

struct Feed {
    PlanState *node;
    const Var *columns[2]; /* as that node sees them; the second may be NULL */
    MemoryContext memory;
    const ScanState *scan; /* the one that `reader` is set up for */
    PageReader reader;
};

static ExecutorStart_hook_type next_hook;
static dlist_head executions = DLIST_STATIC_INIT(executions);

static void forget_execution(void *execution)
{
    dlist_delete(&((Execution *)execution)->link);
}

static void start_execution(QueryDesc *query, int flags)
{
    (next_hook ? next_hook : standard_ExecutorStart)(query, flags);
    MemoryContext memory = query->estate->es_query_cxt;
    Execution *own = MemoryContextAlloc(memory, sizeof(Execution));

    *own = (Execution){.root = query->planstate,
                       .memory = memory,
                       .on_reset = {.func = forget_execution, .arg = own}};
    dlist_push_head(&executions, &own->link);
    MemoryContextRegisterResetCallback(memory, &own->on_reset);
}

void scan_init(void)
{
    next_hook = ExecutorStart_hook;
    ExecutorStart_hook = start_execution;
}

/* A search for the node that evaluates a call, or that sets a parameter. */
typedef struct Hunt {
    const Node *sought;
    PlanState *node;
    const Node *value; /* what the parameter is set to */
} Hunt;

static bool is_parameter(const Hunt *hunt, int number)
{
    return IsA(hunt->sought, Param) && ((const Param *)hunt->sought)->paramid == number;
}

static bool hunt_in_expression(Node *expression, void *context)
{
    Hunt *hunt = context;

    if (!expression || expression == hunt->sought)
        return expression != NULL && !IsA(expression, Param);
    for (int i = 0; IsA(expression, SubPlan) && i < list_length(((SubPlan *)expression)->args);
         i++) {
        hunt->value = list_nth(((SubPlan *)expression)->args, i);
        if (is_parameter(hunt, list_nth_int(((SubPlan *)expression)->parParam, i)))
            return true;
    }
    return expression_tree_walker(expression, hunt_in_expression, context);
}

static bool hunt_in_node(const Plan *plan, Hunt *hunt)
{
    for (int i = 0; IsA(plan, NestLoop) && i < list_length(((const NestLoop *)plan)->nestParams);
         i++) {
        const NestLoopParam *parameter = list_nth(((const NestLoop *)plan)->nestParams, i);

        hunt->value = (const Node *)parameter->paramval;
        if (is_parameter(hunt, parameter->paramno))
            return true;
    }
    List *keys = IsA(plan, HashJoin) ? ((const HashJoin *)plan)->hashkeys
                 : IsA(plan, Hash)   ? ((const Hash *)plan)->hashkeys
                                     : NIL;
    bool is_join = IsA(plan, NestLoop) || IsA(plan, HashJoin);

    return hunt_in_expression((Node *)plan->targetlist, hunt) ||
           hunt_in_expression((Node *)plan->qual, hunt) || hunt_in_expression((Node *)keys, hunt) ||
           (is_join && hunt_in_expression((Node *)((const Join *)plan)->joinqual, hunt));
}

static bool hunt_in_plan(PlanState *node, void *context)
{
    Hunt *hunt = context;

    hunt->node = node;
    return hunt_in_node(node->plan, hunt) || planstate_tree_walker(node, hunt_in_plan, context);
}

typedef struct Gathering {
    PlanState *root;
    const Node *call;
    Feed feed;
} Gathering;

/* Notes the columns in an expression. It stops after two, or at one of another node. */
static bool gather_columns(Node *expression, void *context)
{
    Gathering *gathering = context;
    Feed *feed = &gathering->feed;

    if (!expression)
        return false;
    bool is_column = IsA(expression, Var);

    if (!is_column && !(IsA(expression, Param) && ((Param *)expression)->paramkind == PARAM_EXEC))
        return expression_tree_walker(expression, gather_columns, context);
    Hunt hunt = {.sought = is_column ? gathering->call : expression};

    if (!hunt_in_plan(gathering->root, &hunt) || (!is_column && !IsA(hunt.value, Var)))
        return false;
    const Var *column = (const Var *)(is_column ? expression : hunt.value);

    if (feed->node && feed->node != hunt.node)
        return true;
    feed->columns[feed->node != NULL] = column;
    feed->node = hunt.node;
    return feed->columns[1] != NULL;
}

Feed *feed_find(const FmgrInfo *call)
{
    Gathering gathering = {.call = call->fn_expr, .feed.memory = call->fn_mcxt};
    dlist_iter each;

    dlist_foreach(each, &executions)
    {
        const Execution *execution = (const Execution *)each.cur;

        if (execution->memory == call->fn_mcxt)
            gathering.root = execution->root;
    }
    if (!gathering.root || !call->fn_expr || !IsA(call->fn_expr, FuncExpr))
        return NULL;
    gather_columns((Node *)list_copy_tail(((FuncExpr *)call->fn_expr)->args, 1), &gathering);
    if (!gathering.feed.node)
        return NULL;
    return memcpy(MemoryContextAlloc(call->fn_mcxt, sizeof(Feed)), &gathering.feed, sizeof(Feed));
}

/* The node whose current row holds a column. For an Append, that changes as the query runs. */
static PlanState *input_of(PlanState *node, const Var *column)
{
    if (IsA(node, SubqueryScanState))
        return ((SubqueryScanState *)node)->subplan;
    if (IsA(node, AppendState)) {
        const AppendState *append = (AppendState *)node;

        return append->as_whichplan >= 0 && append->as_whichplan < append->as_nplans
                   ? append->appendplans[append->as_whichplan]
                   : NULL;
    }
    return column->varno == OUTER_VAR   ? outerPlanState(node)
           : column->varno == INNER_VAR ? innerPlanState(node)
                                        : NULL;
}

/* What an input has for a column, or NULL if it computes that. */
static const Var *column_in(const PlanState *input, const Var *column)
{
    const TargetEntry *entry = get_tle_by_resno(input->plan->targetlist, column->varattno);

    return entry && IsA(entry->expr, Var) ? (const Var *)entry->expr : NULL;
}

static bool is_page_scan(const PlanState *node)
{
    return IsA(node, SeqScanState) || IsA(node, BitmapHeapScanState) ||
           IsA(node, TidRangeScanState);
}

uint32 feed_read(Feed *feed, Vec2 *points, uint32 most)
{
    const Var *first = feed->columns[0];
    const Var *second = feed->columns[1];
    PlanState *node = feed->node;

    while (!is_page_scan(node)) {
        node = input_of(node, first);
        second = node && second && second->varno == first->varno ? column_in(node, second) : NULL;
        first = node ? column_in(node, first) : NULL;
        if (!first)
            return 0;
    }
    const ScanState *scan = (const ScanState *)node;

    if (scan != feed->scan)
        page_reader_prepare(&feed->reader, feed->memory, scan->ss_currentRelation, first->varattno,
                            (AttrNumber)(second ? second->varattno : InvalidAttrNumber));
    feed->scan = scan;
    return page_read_points(&feed->reader, scan->ss_currentScanDesc, points, most);
}
