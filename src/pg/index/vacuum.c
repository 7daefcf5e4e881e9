/* VACUUM. A concurrent build also uses it, to list the rows that the index has. */
#include "pg/index/am.h"

#include "commands/vacuum.h"
#include "storage/procarray.h"

#include "pg/index/pager.h"
#include "tiles/pages/vacuum.h"

typedef struct DeadRows {
    Pruner pruner;
    IndexBulkDeleteCallback is_dead;
    void *context;
    double removed; /* entries, of which a row may have several */
} DeadRows;

static bool is_gone(Pruner *pruner, uint64 row)
{
    DeadRows *own = (DeadRows *)pruner;
    ItemPointerData tid = tid_of_row(row);
    bool is_dead = own->is_dead(&tid, own->context);

    own->removed += is_dead;
    return is_dead;
}

static void pause_as_set(void)
{
    vacuum_pause();
}

static IndexBulkDeleteResult *vacuum_index(IndexVacuumInfo *info, IndexBulkDeleteResult *result,
                                           Pruner *pruner)
{
    IndexPager pager = index_pager(info->index);
    VacuumTask task = {.pruner = pruner,
                       .pause = pause_as_set,
                       .horizon = GetOldestNonRemovableTransactionId(NULL),
                       .block_count = RelationGetNumberOfBlocks(info->index)};

    pager.strategy = info->strategy;
    result = result ? result : palloc0(sizeof(IndexBulkDeleteResult));
    result->pages_deleted = result->pages_free = pages_vacuum(&pager.pager, task);
    result->num_pages = RelationGetNumberOfBlocks(info->index);
    result->num_index_tuples = Max(info->num_heap_tuples, 0);
    result->estimated_count = info->estimated_count;
    return result;
}

IndexBulkDeleteResult *am_bulk_delete(IndexVacuumInfo *info, IndexBulkDeleteResult *result,
                                      IndexBulkDeleteCallback is_dead, void *context)
{
    DeadRows dead = {{is_gone}, is_dead, context, 0};

    result = vacuum_index(info, result, &dead.pruner);
    result->tuples_removed += dead.removed;
    return result;
}

IndexBulkDeleteResult *am_vacuum_cleanup(IndexVacuumInfo *info, IndexBulkDeleteResult *result)
{
    if (info->analyze_only)
        return result;
    if (!result)
        return vacuum_index(info, NULL, NULL);
    result->num_index_tuples = Max(info->num_heap_tuples, 0);
    result->estimated_count = info->estimated_count;
    return result;
}
