/* What happens when the server loads the library. */
#include "pg/server/compat.h"

#include "utils/guc.h"

#include "pg/cache/cache.h"
#include "pg/cache/lookahead.h"
#include "pg/index/view.h"
#include "pg/join/paths.h"
#include "pg/planner/hooks.h"
#include "pg/server/memory_limit.h"
#include "pg/server/progress.h"

PTLOC_MODULE_MAGIC;

/* NOLINTBEGIN(bugprone-reserved-identifier): the server looks for this name. */
extern PTLOC_EXPORT void _PG_init(void);

void _PG_init(void)
{
    cache_init();
    value_init();
    memory_limit_init();
    memoize_hook_init();
    parallel_hook_init();
    joins_init();
    scan_init();
    lookahead_init();
    progress_init();
    index_view_init();
    MarkGUCPrefixReserved("ptloc");
}
/* NOLINTEND(bugprone-reserved-identifier) */
