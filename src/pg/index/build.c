/* The phases of a build, and the work of one of its processes. */
#include "pg/index/build.h"

#include "access/parallel.h"
#include "access/xact.h"
#include "access/xloginsert.h"
#include "commands/progress.h"
#include "miscadmin.h"
#include "pgstat.h"
#include "utils/memutils.h"

#include "pg/index/am.h"
#include "pg/index/row_reader.h"
#include "pg/server/mistakes.h"
#include "pg/server/soft_errors.h"
#include "tiles/pages/vacuum.h"

enum BuildPhase {
    PHASE_SCANNING = PROGRESS_CREATEIDX_SUBPHASE_INITIALIZE + 1,
    PHASE_SORTING,
    PHASE_LOGGING
};

char *am_build_phase_name(int64 phase)
{
    static char *const names[] = {[PROGRESS_CREATEIDX_SUBPHASE_INITIALIZE] = "initializing",
                                  [PHASE_SCANNING] = "scanning table",
                                  [PHASE_SORTING] = "sorting tiles",
                                  [PHASE_LOGGING] = "writing WAL"};

    return phase >= 0 && phase <= PHASE_LOGGING ? names[phase] : NULL;
}

typedef struct Share {
    const Build *build;
    IndexPager pager;
    IndexInfo *info;
    RowReader reader;
    RowMistakes mistakes;
    MemoryContext bag_memory;
    Bag bag;
    IndexedRow row;
    int64 rows;
} Share;

static void insert_bag(Share *share)
{
    MemoryContext caller = MemoryContextSwitchTo(share->bag_memory);

    pages_insert(&share->pager.pager, &share->bag, NULL);
    MemoryContextSwitchTo(caller);
    MemoryContextReset(share->bag_memory);
    share->bag = (Bag){0};
    pgstat_progress_update_param(PROGRESS_CREATEIDX_TUPLES_DONE, share->rows);
}

static void try_row(void *context)
{
    Share *share = context;
    Bag bag = {0};

    row_reader_add(&share->reader, share->row, &bag);
    bag_free(&bag);
}

/*
 * A bad row that has been deleted or mended must not fail the build. It is left out, and the index
 * is kept from the old snapshots that could see it.
 */
static void add_row(Relation index, ItemPointer tid, Datum *values, bool *nulls, bool is_alive,
                    void *context)
{
    Share *share = context;

    (void)index;
    share->row = (IndexedRow){tid, values, nulls};
    if (!is_alive && catch_input_error(try_row, share)) {
        share->info->ii_BrokenHotChain = true;
        return;
    }
    MemoryContext caller = MemoryContextSwitchTo(share->bag_memory);
    bool has_shape = row_reader_add(&share->reader, share->row, &share->bag);

    MemoryContextSwitchTo(caller);
    share->rows += has_shape;
    if (has_shape && is_alive)
        row_mistakes_add(&share->mistakes, &share->reader.layer, &share->reader.options);
    if (bag_fills(&share->bag, share->build->bytes_each))
        insert_bag(share);
}

void build_share(Build *build, Relation table, Relation index, IndexInfo *info, TableScanDesc scan)
{
    IndexOptions options = index_options(index);
    Share share = {.build = build, .pager = index_pager(index), .info = info};
    TilePage meta;

    share.pager.build = &build->locks;
    share.bag_memory =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc bag", ALLOCSET_DEFAULT_SIZES);
    options.options.surface = meta_read(&share.pager.pager, &meta);
    row_reader_init(&share.reader, index, options.options);
    share.reader.refuses_empty_rings = !options.keeps_empty_rings;
    double table_rows = table_index_build_scan(table, index, info, true, !IsParallelWorker(),
                                               add_row, &share, scan);

    insert_bag(&share);
    if (row_mistakes_settle(&share.mistakes, true))
        row_mistakes_report(&share.mistakes, &options.options.surface);
    SpinLockAcquire(&build->mutex);
    build->table_rows += table_rows;
    build->index_rows += (double)share.rows;
    build->has_broken_chain |= info->ii_BrokenHotChain;
    SpinLockRelease(&build->mutex);
}

/* As after TRUNCATE, an older snapshot may then find none of the rows that it should see. */
static uint64 rows_since(Relation table)
{
    return table_has_new_storage(table) ? U64FromFullTransactionId(GetTopFullTransactionId()) : 0;
}

IndexBuildResult *am_build(Relation table, Relation index, IndexInfo *info)
{
    IndexBuildResult *result = palloc(sizeof(IndexBuildResult));
    MemoryContext memory =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc build", ALLOCSET_DEFAULT_SIZES);
    MemoryContext caller = MemoryContextSwitchTo(memory);
    IndexOptions options = index_options(index);
    IndexPager pager = index_pager(index);
    Build build = {.table = RelationGetRelid(table),
                   .index = RelationGetRelid(index),
                   .is_concurrent = info->ii_Concurrent,
                   .bytes_each = (size_t)maintenance_work_mem * 1024};

    build_locks_init(&build.locks);
    SpinLockInit(&build.mutex);
    pager.build = &build.locks;
    index_pager_create(&pager, MAIN_FORKNUM, &options.options.surface, rows_since(table));
    pgstat_progress_update_param(PROGRESS_CREATEIDX_SUBPHASE, PHASE_SCANNING);
    if (!build_in_parallel(&build, table, index, info))
        build_share(&build, table, index, info, NULL);
    info->ii_BrokenHotChain |= build.has_broken_chain;
    pgstat_progress_update_param(PROGRESS_CREATEIDX_TUPLES_DONE, (int64)build.index_rows);
    pgstat_progress_update_param(PROGRESS_CREATEIDX_SUBPHASE, PHASE_SORTING);
    pages_tidy(&pager.pager);
    pgstat_progress_update_param(PROGRESS_CREATEIDX_SUBPHASE, PHASE_LOGGING);
    if (RelationNeedsWAL(index))
        log_newpage_range(index, MAIN_FORKNUM, 0, RelationGetNumberOfBlocks(index), true);
    MemoryContextSwitchTo(caller);
    MemoryContextDelete(memory);
    *result = (IndexBuildResult){build.table_rows, build.index_rows};
    return result;
}

void am_build_empty(Relation index)
{
    IndexOptions options = index_options(index);
    IndexPager pager = index_pager(index);

    index_pager_create(&pager, INIT_FORKNUM, &options.options.surface, 0);
}
