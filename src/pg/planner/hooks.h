/*
 * A stored map travels through a plan as its TOAST pointer, which two kinds of plan cannot handle.
 * Hooks rule those out as each relation gets its paths, before any join is planned.
 */
#ifndef PTLOC_PG_PLANNER_HOOKS_H
#define PTLOC_PG_PLANNER_HOOKS_H

#include "pg/server/compat.h"

#include "nodes/pathnodes.h"
#include "nodes/supportnodes.h"

void memoize_hook_init(void);
void parallel_hook_init(void);

/* For a call on a constant table or index, this makes the plan lock that table as if it named it.
 */
void lock_asked_table(const SupportRequestSimplify *request);

#endif
