/* The processes of a parallel build share one scan of the table. */
#include "pg/index/build.h"

#include "access/genam.h"
#include "access/parallel.h"
#include "access/table.h"
#include "access/xact.h"
#include "catalog/index.h"
#include "miscadmin.h"
#include "optimizer/optimizer.h"
#include "optimizer/paths.h"
#include "utils/guc.h"
#include "utils/snapmgr.h"

enum SharedPart {
    SHARED_BUILD = 1,
    SHARED_SCAN
};

static BlockNumber toast_blocks(Relation table)
{
    if (!OidIsValid(table->rd_rel->reltoastrelid))
        return 0;
    Relation toast = table_open(table->rd_rel->reltoastrelid, AccessShareLock);
    BlockNumber blocks = RelationGetNumberOfBlocks(toast);

    table_close(toast, AccessShareLock);
    return blocks;
}

/* The server decides, but it overlooks TOAST, where large shapes lie. */
static int plan_workers(Relation table, Relation index)
{
    if (IsInParallelMode() || !ActiveSnapshotSet() || max_parallel_maintenance_workers == 0)
        return 0;
    int level = NewGUCNestLevel();

    if (toast_blocks(table) + RelationGetNumberOfBlocks(table) >=
        (BlockNumber)min_parallel_table_scan_size)
        set_config_option("min_parallel_table_scan_size", "0", PGC_USERSET, PGC_S_SESSION,
                          GUC_ACTION_SAVE, true, 0, false);
    int count = plan_create_index_workers(RelationGetRelid(table), RelationGetRelid(index));

    AtEOXact_GUC(false, level);
    return count;
}

extern PTLOC_EXPORT void ptloc_build_worker(dsm_segment *segment, shm_toc *contents);

void ptloc_build_worker(dsm_segment *segment, shm_toc *contents)
{
    Build *build = shm_toc_lookup(contents, SHARED_BUILD, false);
    LOCKMODE table_lock = build->is_concurrent ? ShareUpdateExclusiveLock : ShareLock;
    Relation table = table_open(build->table, table_lock);
    Relation index = index_open(build->index, RowExclusiveLock);
    IndexInfo *info = BuildIndexInfo(index);

    (void)segment;
    info->ii_Concurrent = build->is_concurrent;
    build_share(
        build, table, index, info,
        table_beginscan_parallel(table, shm_toc_lookup(contents, SHARED_SCAN, false) AND_NO_FLAGS));
    index_close(index, RowExclusiveLock);
    table_close(table, table_lock);
}

bool build_in_parallel(Build *build, Relation table, Relation index, IndexInfo *info)
{
    int workers = plan_workers(table, index);

    if (workers == 0)
        return false;
    Snapshot snapshot =
        build->is_concurrent ? RegisterSnapshot(GetTransactionSnapshot()) : SnapshotAny;
    Size scan_bytes = table_parallelscan_estimate(table, snapshot);

    EnterParallelMode();
    ParallelContext *context = CreateParallelContext("ptloc", "ptloc_build_worker", workers);

    shm_toc_estimate_chunk(&context->estimator, sizeof(Build));
    shm_toc_estimate_chunk(&context->estimator, scan_bytes);
    shm_toc_estimate_keys(&context->estimator, 2);
    InitializeParallelDSM(context);
    Build *shared = memcpy(shm_toc_allocate(context->toc, sizeof(Build)), build, sizeof(Build));
    ParallelTableScanDesc scan = shm_toc_allocate(context->toc, scan_bytes);

    shared->bytes_each /= (size_t)workers + 1;
    table_parallelscan_initialize(table, scan, snapshot);
    shm_toc_insert(context->toc, SHARED_BUILD, shared);
    shm_toc_insert(context->toc, SHARED_SCAN, scan);
    LaunchParallelWorkers(context);
    ereport(DEBUG1, errmsg_internal("ptloc has launched %d workers", context->nworkers_launched));
    build_share(shared, table, index, info, table_beginscan_parallel(table, scan AND_NO_FLAGS));
    WaitForParallelWorkersToFinish(context);
    *build = *shared;
    DestroyParallelContext(context);
    ExitParallelMode();
    if (build->is_concurrent)
        UnregisterSnapshot(snapshot);
    return true;
}
