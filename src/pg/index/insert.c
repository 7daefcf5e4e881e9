/* Adding one row to an index. */
#include "pg/index/am.h"

#include "access/htup_details.h"
#include "utils/memutils.h"
#include "utils/snapmgr.h"

#include "pg/index/heap.h"
#include "pg/index/row_reader.h"
#include "pg/index/source.h"
#include "pg/server/mistakes.h"
#include "tiles/member.h"
#include "tiles/pages/insert.h"

/* What a statement keeps from row to row. */
typedef struct Inserter {
    RowReader reader;
    MemoryContext per_row;
    Mistakes reported;
} Inserter;

typedef struct HeapPruner {
    Pruner pruner;
    RowFetcher fetcher;
} HeapPruner;

/*
 * A row is gone only once the table has pruned it. That has been logged, and has made any standby
 * deal with the snapshots that still saw it, which the index's own records could not do.
 */
static bool is_gone(Pruner *pruner, uint64 row)
{
    return !row_fetcher_find(&((HeapPruner *)pruner)->fetcher, row, SnapshotAny);
}

static bool is_present(void *fetcher, uint64 row)
{
    return row_fetcher_find(fetcher, row, SnapshotSelf);
}

static bool comes_from_update(RowFetcher *fetcher, uint64 row)
{
    return row_fetcher_find(fetcher, row, SnapshotAny) &&
           ExecFetchSlotHeapTuple(fetcher->slot, false, NULL)->t_data->t_infomask & HEAP_UPDATED;
}

/*
 * A stray SRID fails its own statement, rather than every later query. An update may bring one,
 * since it may be about to give it to all rows.
 */
static void check_srid(Pager *pager, const Meta *meta, RowFetcher *fetcher, BagRow row,
                       const char *subject)
{
    int32 srid = trait_srid(row.trait);
    Member member;

    if (srid == 0 || meta_find_trait(meta, row.trait) != NONE ||
        comes_from_update(fetcher, row.number))
        return;
    member_init(&member, pager);
    for (uint32 i = 0; i < meta->trait_count; i++) {
        int32 other = trait_srid(meta->traits[i].trait);

        if (other != 0 && other != srid &&
            member_has_trait(&member, meta->traits[i].trait, is_present, fetcher))
            srid_combine(other, srid, subject);
    }
}

/* A notice quotes ids and coordinates, which a role may be able to write and yet not to read. */
static void report_mistakes(Inserter *inserter, Relation table, Relation index)
{
    const RowReader *reader = &inserter->reader;
    RowMistakes own = {0};

    row_mistakes_add(&own, &reader->layer, &reader->options);
    if (row_mistakes_settle(&own, false) && mistakes_keep_new(&own.found, &inserter->reported) &&
        index_may_be_read(table, index))
        row_mistakes_report(&own, &reader->options.surface);
}

static Inserter *inserter_of(Relation index, IndexInfo *info, const Surface *surface)
{
    if (info->ii_AmCache)
        return info->ii_AmCache;
    MemoryContext caller = MemoryContextSwitchTo(info->ii_Context);
    Inserter *inserter = palloc0(sizeof(Inserter));
    Options options = index_options(index).options;

    options.surface = *surface;
    row_reader_init(&inserter->reader, index, options);
    inserter->per_row =
        AllocSetContextCreate(info->ii_Context, "ptloc insert", ALLOCSET_DEFAULT_SIZES);
    MemoryContextSwitchTo(caller);
    return info->ii_AmCache = inserter;
}

bool am_insert(Relation index, Datum *values, bool *nulls, ItemPointer tid, Relation table,
               IndexUniqueCheck uniqueness, bool is_unchanged, IndexInfo *info)
{
    IndexPager pager = index_pager(index);
    HeapPruner pruner = {{is_gone}, {.table = table}};
    TilePage meta;
    Bag bag = {0};

    (void)uniqueness;
    if (nulls[0])
        return false;
    Surface surface = meta_read(&pager.pager, &meta);
    Inserter *inserter = inserter_of(index, info, &surface);
    MemoryContext caller = MemoryContextSwitchTo(inserter->per_row);

    inserter->reader.refuses_empty_rings = !is_unchanged;
    if (row_reader_add(&inserter->reader, (IndexedRow){tid, values, nulls}, &bag)) {
        check_srid(&pager.pager, &meta.meta, &pruner.fetcher, bag.rows.items[0],
                   inserter->reader.layer.subject);
        if (!is_unchanged)
            report_mistakes(inserter, table, index);
        pages_insert(&pager.pager, &bag, &pruner.pruner);
        row_fetcher_close(&pruner.fetcher);
    }
    MemoryContextSwitchTo(caller);
    MemoryContextReset(inserter->per_row);
    return false;
}
