/*
 * The plan of "ptloc join". Its scan tuple has the points' columns and then the zones', and all its
 * expressions refer to those.
 *
 * From version 16 a column is marked with the outer joins that may have nulled it. So it differs
 * between a join's conditions and its result, yet the server allows a scan tuple only one form of
 * it. All get that of the result.
 */
#include "pg/join/paths.h"

#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/pathnode.h"
#include "optimizer/tlist.h"

/*
 * An UPDATE of a partitioned table has columns that only its partitions define, such as their TIDs.
 * A scan tuple may not name them, so they get stand-ins, which are never evaluated.
 */
static List *without_row_identities(PlannerInfo *root, List *columns)
{
    List *result = NIL;

    for (int i = 0; i < list_length(columns); i++) {
        Var *column = list_nth(columns, i);

        if (IsA(column, Var) && column->varno == ROWID_VAR) {
            const RowIdentityVarInfo *info =
                list_nth(root->row_identity_vars, column->varattno - 1);
            Var *own = copyObject(info->rowidvar);

            own->varno = root->parse->resultRelation;
            result = lappend(result, makeRelabelType((Expr *)own, own->vartype, own->vartypmod,
                                                     own->varcollid, COERCE_IMPLICIT_CAST));
        } else {
            result = lappend(result, column);
        }
    }
    return result;
}

/* An Append takes its child's columns by their places. With one child it vanishes from the plan. */
Path *join_path_finish(PlannerInfo *root, CustomPath *path)
{
    RelOptInfo *rel = path->path.parent;

    if (root->row_identity_vars == NIL)
        return &path->path;
    List *columns = without_row_identities(root, rel->reltarget->exprs);

    if (equal(columns, rel->reltarget->exprs))
        return &path->path;
    path->path.pathtarget = copy_pathtarget(rel->reltarget);
    path->path.pathtarget->exprs = columns;
    return (Path *)append_path_of(root, rel, path);
}

typedef struct Columns {
    List *exprs;
    Bitmapset *used;
    bool adopts; /* whether each that is met gives its form to the column */
} Columns;

static bool is_same_column(const Node *a, const Node *b)
{
    if (IsA(a, Var) && IsA(b, Var))
        return ((const Var *)a)->varno == ((const Var *)b)->varno &&
               ((const Var *)a)->varattno == ((const Var *)b)->varattno;
    if (IsA(a, PlaceHolderVar) && IsA(b, PlaceHolderVar))
        return ((const PlaceHolderVar *)a)->phid == ((const PlaceHolderVar *)b)->phid;
    return equal(a, b);
}

static Node *in_columns(Node *node, void *context)
{
    Columns *columns = context;

    for (int i = 0; node && i < list_length(columns->exprs); i++) {
        if (!is_same_column(node, list_nth(columns->exprs, i)))
            continue;
        if (columns->adopts)
            lfirst(list_nth_cell(columns->exprs, i)) = node;
        columns->used = bms_add_member(columns->used, i);
        return copyObjectImpl(list_nth(columns->exprs, i));
    }
    return expression_tree_mutator(node, in_columns, context);
}

static bool is_needed_by_pairs(ExprList which)
{
    return which == EXPRS_BEFORE || which == EXPRS_AFTER || which == EXPRS_FILTER;
}

static Plan *make_plan(PlannerInfo *root, RelOptInfo *rel, CustomPath *path, List *target,
                       List *clauses, List *children)
{
    const JoinPlanning *planning = linitial(path->custom_private);
    int first_of_zones = list_length(planning->point_columns);
    List *of_children = list_concat_copy(planning->point_columns, planning->zone_columns);
    Columns columns = {without_row_identities(root, of_children), NULL, true};
    CustomScan *plan = makeNode(CustomScan);
    List *kept = NIL;

    (void)rel;
    (void)clauses;
    in_columns((Node *)without_row_identities(root, planning->result_columns), &columns);
    columns.adopts = false;
    for (ExprList which = 0; which < EXPR_LISTS; which++) {
        Columns unmarked = {.exprs = columns.exprs};

        plan->custom_exprs = lappend(plan->custom_exprs,
                                     in_columns((Node *)planning->exprs[which],
                                                is_needed_by_pairs(which) ? &columns : &unmarked));
    }
    for (int i = 0; i < list_length(columns.exprs); i++) {
        plan->custom_scan_tlist = lappend(
            plan->custom_scan_tlist, makeTargetEntry(copyObjectImpl(list_nth(columns.exprs, i)),
                                                     (AttrNumber)(i + 1), NULL, false));
        if (i >= first_of_zones && bms_is_member(i, columns.used))
            kept = lappend_int(kept, i - first_of_zones);
    }
    plan->scan.plan.targetlist = target;
    plan->flags = path->flags;
    plan->custom_plans = children;
    plan->custom_private = list_make4(settings_to_node(&planning->settings), kept,
                                      planning->key_operators, planning->key_collations);
    plan->methods = &JOIN_PLAN_METHODS;
    return &plan->scan.plan;
}

const CustomPathMethods JOIN_PATH_METHODS = {.CustomName = "ptloc join",
                                             .PlanCustomPath = make_plan};
