/* Only a table whose slots point into buffers gets hints. */
#include "pg/join/row_hints.h"

#include "miscadmin.h"
#include "storage/bufmgr.h"

#include "base/cpu.h"

#define FETCHES_WITHOUT_HINTS 256

/* The hints take at most this share of work_mem, and serve at most so many pages at once. */
#define MEMORY_SHARE 16
#define PAGES_MAX (1U << 20)

static void make_room(RowHints *hints, const RowFetcher *fetcher)
{
    BlockNumber blocks = RelationGetNumberOfBlocks(fetcher->table);
    size_t most = Min((size_t)work_mem * 1024 / MEMORY_SHARE / sizeof(PageHint), PAGES_MAX);
    uint32 count = 1;

    while (count < blocks && count <= most / 2)
        count *= 2;
    hints->pages = MemoryContextAllocZero(fetcher->slot->tts_mcxt, count * sizeof(PageHint));
    hints->mask = count - 1;
}

/* The deepest row that is known gives the best guesses, where rows differ in size. */
void row_hints_learn(RowHints *hints, const RowFetcher *fetcher)
{
    const BufferHeapTupleTableSlot *slot = (const void *)fetcher->slot;
    const ItemPointerData *tid = &fetcher->slot->tts_tid;

    if (!TTS_IS_BUFFERTUPLE(fetcher->slot) || slot->buffer == InvalidBuffer ||
        (!hints->pages && ++hints->fetches <= FETCHES_WITHOUT_HINTS))
        return;
    if (!hints->pages)
        make_room(hints, fetcher);
    PageHint *hint = &hints->pages[ItemPointerGetBlockNumberNoCheck(tid) & hints->mask];
    uintptr_t end = (uintptr_t)BufferGetBlock(slot->buffer) + BLCKSZ;

    if (hint->buffer != slot->buffer || hint->offset < tid->ip_posid)
        *hint = (PageHint){slot->buffer, tid->ip_posid,
                           (uint16)(end - (uintptr_t)slot->base.tuple->t_data)};
}

void row_hints_prefetch(const RowHints *hints, uint64 row)
{
    ItemPointerData tid = tid_of_row(row);
    PageHint hint = hints->pages
                        ? hints->pages[ItemPointerGetBlockNumberNoCheck(&tid) & hints->mask]
                        : (PageHint){0};

    if (hint.offset == 0)
        return;
    uintptr_t page = (uintptr_t)BufferGetBlock(hint.buffer);
    uintptr_t guess = page + BLCKSZ - (uint32)hint.depth * tid.ip_posid / hint.offset;

    prefetch((const void *)page);
    prefetch(
        (const void *)(page + SizeOfPageHeaderData + (tid.ip_posid - 1U) * sizeof(ItemIdData)));
    prefetch((const void *)guess);
    prefetch((const void *)(guess + PG_CACHE_LINE_SIZE / 2));
}
