/* What happens when the server loads the library. */
#include "pg/compat.h"

#include "utils/guc.h"

#include "pg/cache.h"
#include "pg/memory_limit.h"
#include "pg/progress.h"

PTLOC_MODULE_MAGIC;

/* NOLINTBEGIN(bugprone-reserved-identifier): the server looks for this name. */
extern PTLOC_EXPORT void _PG_init(void);

void _PG_init(void)
{
    cache_init();
    value_init();
    memory_limit_init();
    progress_init();
    MarkGUCPrefixReserved("ptloc");
}
/* NOLINTEND(bugprone-reserved-identifier) */
