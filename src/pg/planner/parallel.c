/* Keeping a map that lies in a temporary table from parallel workers, which cannot read one. */
#include "pg/planner/hooks.h"

#include "catalog/pg_class.h"
#include "optimizer/paths.h"
#include "utils/lsyscache.h"

#include "pg/types/catalog.h"

static set_rel_pathlist_hook_type next_hook;

/*
 * A subquery's result may be handed to the workers. Subqueries are planned before the scans that
 * use their results.
 */
static void keep_temporary_maps_from_workers(PlannerInfo *root, RelOptInfo *rel, Index index,
                                             RangeTblEntry *entry)
{
    if (next_hook)
        next_hook(root, rel, index, entry);
    if (root->parent_root && root->glob->parallelModeOK && entry->rtekind == RTE_RELATION &&
        any_holds_maps(rel->reltarget->exprs) &&
        get_rel_persistence(entry->relid) == RELPERSISTENCE_TEMP)
        root->glob->parallelModeOK = false;
}

void parallel_hook_init(void)
{
    next_hook = set_rel_pathlist_hook;
    set_rel_pathlist_hook = keep_temporary_maps_from_workers;
}
