/* Fetching a table's rows by the numbers that an index has for them. */
#ifndef PTLOC_PG_INDEX_HEAP_H
#define PTLOC_PG_INDEX_HEAP_H

#include "pg/index/pager.h"

#include "access/tableam.h"

/* One with only its first field set is ready for use. It holds pins until it is closed. */
typedef struct RowFetcher {
    Relation table;
    IndexFetchTableData *fetch;
    TupleTableSlot *slot; /* has the row that was last found */
    Buffer visibility;
} RowFetcher;

/* Whether the snapshot sees a version of the row. */
bool row_fetcher_find(RowFetcher *fetcher, uint64 row, Snapshot snapshot);

/* Whether the visibility map says that all see the row's page. */
bool row_fetcher_is_all_visible(RowFetcher *fetcher, uint64 row);

/* Leaves the table open, and the fetcher ready for use. */
void row_fetcher_close(RowFetcher *fetcher);

#endif
