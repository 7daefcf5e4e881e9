/* The pages of tiles/pages/page.h, in the server's buffers and in generic WAL records. */
#ifndef PTLOC_PG_INDEX_PAGER_H
#define PTLOC_PG_INDEX_PAGER_H

#include "pg/server/compat.h"

#include "port/atomics.h"
#include "storage/bufmgr.h"
#include "storage/condition_variable.h"
#include "utils/rel.h"

#include "tiles/pages/meta.h"

#define BUILD_LEAF_LOCKS 251

/* The server's own locks do not keep the processes of one parallel build apart, so these do. */
typedef struct BuildLocks {
    pg_atomic_flag held[BUILD_LEAF_LOCKS + 1];
    ConditionVariable released;
} BuildLocks;

void build_locks_init(BuildLocks *locks);

typedef struct IndexPager {
    Pager pager;
    Relation index;
    BufferAccessStrategy strategy; /* NULL for the usual one */
    BuildLocks *build;             /* set during a build, which logs its pages only at its end */
} IndexPager;

IndexPager index_pager(Relation index);

/* Writes the first pages of an empty fork. Only those of the init fork are logged. */
void index_pager_create(IndexPager *own, ForkNumber fork, const Surface *surface,
                        uint64 rows_since);

/* The number by which an index knows a row. */
static inline uint64 row_of_tid(ItemPointer tid)
{
    return (uint64)ItemPointerGetBlockNumberNoCheck(tid) << 16 |
           ItemPointerGetOffsetNumberNoCheck(tid);
}

static inline ItemPointerData tid_of_row(uint64 row)
{
    return (ItemPointerData){{(uint16)(row >> 32), (uint16)(row >> 16)}, (OffsetNumber)row};
}

#endif
