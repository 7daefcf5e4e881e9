/* As an index scan does, this follows chains of HOT updates, and lets the table prune its pages. */
#include "pg/index/heap.h"

#include "access/visibilitymap.h"
#include "executor/tuptable.h"

bool row_fetcher_find(RowFetcher *fetcher, uint64 row, Snapshot snapshot)
{
    ItemPointerData tid = tid_of_row(row);
    bool has_more = false;

    if (!fetcher->fetch) {
        fetcher->slot = table_slot_create(fetcher->table, NULL);
        fetcher->fetch = table_index_fetch_begin(fetcher->table AND_NO_FLAGS);
    }
    return table_index_fetch_tuple(fetcher->fetch, &tid, snapshot, fetcher->slot, &has_more, NULL);
}

bool row_fetcher_is_all_visible(RowFetcher *fetcher, uint64 row)
{
    return VM_ALL_VISIBLE(fetcher->table, (BlockNumber)(row >> 16), &fetcher->visibility);
}

void row_fetcher_close(RowFetcher *fetcher)
{
    if (fetcher->fetch) {
        table_index_fetch_end(fetcher->fetch);
        ExecDropSingleTupleTableSlot(fetcher->slot);
    }
    if (BufferIsValid(fetcher->visibility))
        ReleaseBuffer(fetcher->visibility);
    *fetcher = (RowFetcher){.table = fetcher->table};
}
