/* Keeping the planner from a Memoize node that is keyed on a map. */
#include "pg/planner/hooks.h"

#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "optimizer/optimizer.h"
#include "optimizer/paths.h"

#include "pg/types/catalog.h"

static set_rel_pathlist_hook_type next_hook;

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
static void forbid_memoize_on_maps(PlannerInfo *root, RelOptInfo *rel, Index index,
                                   RangeTblEntry *entry)
{
    if (next_hook)
        next_hook(root, rel, index, entry);
    if (any_holds_maps(rel->lateral_vars) || is_joined_on_map(rel) ||
        evaluates_lateral_map(root, rel))
        rel->lateral_vars = lappend(rel->lateral_vars, makeNullConst(POINTOID, -1, InvalidOid));
}

void memoize_hook_init(void)
{
    next_hook = set_rel_pathlist_hook;
    set_rel_pathlist_hook = forbid_memoize_on_maps;
}
