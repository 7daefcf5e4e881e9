/*
 * A stored map travels through a plan as its TOAST pointer, which two kinds of plan cannot handle.
 * The hook here rules them out as each relation gets its paths, before any join is planned.
 */
#include "pg/functions/planner.h"

#include "catalog/pg_class.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"
#include "optimizer/paths.h"
#include "utils/acl.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"

#include "pg/types/catalog.h"

static set_rel_pathlist_hook_type next_hook;

static bool any_holds_maps(const List *expressions)
{
    for (int i = 0; i < list_length(expressions); i++) {
        if (type_holds_maps(exprType(list_nth(expressions, i))))
            return true;
    }
    return false;
}

/* Whether a map is an operand of a join clause that some path takes its parameters from. */
static bool is_joined_on_map(const RelOptInfo *rel)
{
    for (int i = 0; i < list_length(rel->ppilist); i++) {
        const List *clauses = ((ParamPathInfo *)list_nth(rel->ppilist, i))->ppi_clauses;

        for (int j = 0; j < list_length(clauses); j++) {
            Expr *clause = ((RestrictInfo *)list_nth(clauses, j))->clause;

            if (IsA(clause, OpExpr) && any_holds_maps(((OpExpr *)clause)->args))
                return true;
        }
    }
    return false;
}

/* A flattened lateral subquery leaves its references to other relations in placeholders. */
static bool evaluates_lateral_map(const PlannerInfo *root, const RelOptInfo *rel)
{
    for (int i = 0; i < list_length(root->placeholder_list); i++) {
        const PlaceHolderInfo *holder = list_nth(root->placeholder_list, i);

        if (holder->ph_lateral && bms_equal(holder->ph_eval_at, rel->relids) &&
            any_holds_maps(pull_vars_of_level((Node *)holder->ph_var->phexpr, 0)))
            return true;
    }
    return false;
}

/*
 * Memoize hashes and compares its keys as bytes, and so would fetch a whole map for each row. It
 * takes its keys from these three places. The planner considers it only if every lateral reference
 * can be hashed, so one that cannot is added. By now nothing else reads that list.
 */
static void forbid_memoize_on_maps(const PlannerInfo *root, RelOptInfo *rel)
{
    if (any_holds_maps(rel->lateral_vars) || is_joined_on_map(rel) ||
        evaluates_lateral_map(root, rel))
        rel->lateral_vars = lappend(rel->lateral_vars, makeNullConst(POINTOID, -1, InvalidOid));
}

/*
 * A subquery's result may be handed to parallel workers, which cannot follow a pointer into a
 * temporary table. Subqueries are planned before the scans that use their results.
 */
static void keep_temporary_maps_from_workers(PlannerInfo *root, const RelOptInfo *rel,
                                             const RangeTblEntry *entry)
{
    if (root->parent_root && root->glob->parallelModeOK && entry->rtekind == RTE_RELATION &&
        any_holds_maps(rel->reltarget->exprs) &&
        get_rel_persistence(entry->relid) == RELPERSISTENCE_TEMP)
        root->glob->parallelModeOK = false;
}

static void review_relation(PlannerInfo *root, RelOptInfo *rel, Index index, RangeTblEntry *entry)
{
    if (next_hook)
        next_hook(root, rel, index, entry);
    forbid_memoize_on_maps(root, rel);
    keep_temporary_maps_from_workers(root, rel, entry);
}

void planner_init(void)
{
    next_hook = set_rel_pathlist_hook;
    set_rel_pathlist_hook = review_relation;
}

/* Parallel workers cannot read the tiles of a temporary table either. */
static void keep_temporary_tiles_from_workers(const SupportRequestSimplify *request)
{
    const Const *source = request->fcall->args ? linitial(request->fcall->args) : NULL;

    if (request->root && request->root->glob && source && IsA(source, Const) &&
        source->consttype == REGCLASSOID && !source->constisnull &&
        get_rel_relkind(DatumGetObjectId(source->constvalue)) == RELKIND_RELATION &&
        get_rel_persistence(DatumGetObjectId(source->constvalue)) == RELPERSISTENCE_TEMP)
        request->root->glob->parallelModeOK = false;
}

/*
 * Replaces the function of each cast from numeric in a tree of calls. Each still shows as a cast.
 */
static void replace_numeric_casts(const List *arguments)
{
    check_stack_depth();
    for (int i = 0; i < list_length(arguments); i++) {
        FuncExpr *call = list_nth(arguments, i);

        if (!IsA(call, FuncExpr))
            continue;
        bool is_cast = call->funcid == F_FLOAT8_NUMERIC && call->funcformat != COERCE_EXPLICIT_CALL;
        Oid own = is_cast ? own_function_on("ptloc_float8", NUMERICOID) : InvalidOid;

        if (OidIsValid(own) && function_aclcheck(own, GetUserId()) == ACLCHECK_OK)
            call->funcid = own;
        replace_numeric_casts(call->args);
    }
}

/*
 * The arguments are the planner's fresh copies. Grouping sets must still find their own expressions
 * among them, so those are left alone.
 */
static void speed_up_numerics(const SupportRequestSimplify *request)
{
    if (!(request->root && request->root->parse && request->root->parse->groupingSets))
        replace_numeric_casts(request->fcall->args);
}

/* The planner calls this for each function on a map, which loads the library in time. */
SQL_FUNCTION(ptloc_support)
{
    const Node *request = (Node *)PG_GETARG_POINTER(0);

    if (IsA(request, SupportRequestSimplify)) {
        keep_temporary_tiles_from_workers((const SupportRequestSimplify *)request);
        speed_up_numerics((const SupportRequestSimplify *)request);
    }
    PG_RETURN_POINTER(NULL);
}
