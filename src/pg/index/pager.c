/*
 * A page of the index lies right after the server's page header, and pd_lower is its end. A free
 * block has no more than that header. The free space map is only a hint, so a block that it offers
 * is checked under its buffer's lock.
 */
#include "pg/index/pager.h"

#include "access/generic_xlog.h"
#include "access/transam.h"
#include "access/xloginsert.h"
#include "common/pg_prng.h"
#include "miscadmin.h"
#include "storage/freespace.h"
#include "storage/indexfsm.h"
#include "storage/lmgr.h"
#include "utils/wait_event.h"

StaticAssertDecl(SizeOfPageHeaderData + PAGE_BYTES_MAX <= BLCKSZ, "blocks must have 8 kB or more");

static void fail(Pager *pager, uint32 block, const char *cause)
{
    ereport(ERROR, errcode(ERRCODE_INDEX_CORRUPTED),
            errmsg("block %u of index \"%s\" is damaged: %s", block,
                   RelationGetRelationName(((IndexPager *)pager)->index), cause),
            errhint("REINDEX it."));
}

static Buffer pin(const IndexPager *own, BlockNumber block)
{
    return ReadBufferExtended(own->index, MAIN_FORKNUM, block, RBM_NORMAL, own->strategy);
}

static size_t bytes_in(Buffer buffer)
{
    size_t end = ((const PageHeaderData *)(const void *)BufferGetPage(buffer))->pd_lower;

    return end == 0 ? 0 : end - SizeOfPageHeaderData;
}

static size_t read_page(Pager *pager, uint32 block, TilePage *page)
{
    if (block == InvalidBlockNumber)
        fail(pager, block, "there is no such block");
    Buffer buffer = pin((IndexPager *)pager, block);

    LockBuffer(buffer, BUFFER_LOCK_SHARE);
    size_t bytes = bytes_in(buffer);

    if (bytes <= PAGE_BYTES_MAX)
        memcpy(page, BufferGetPage(buffer) + SizeOfPageHeaderData, bytes);
    UnlockReleaseBuffer(buffer);
    if (bytes > PAGE_BYTES_MAX)
        fail(pager, block, "its size is out of range");
    return bytes;
}

static void fill(Page target, const TilePage *page, bool is_new)
{
    if (is_new)
        PageInit(target, BLCKSZ, 0);
    if (!page)
        return;
    memcpy(target + SizeOfPageHeaderData, page, page->header.bytes);
    ((PageHeader)(void *)target)->pd_lower =
        (LocationIndex)(SizeOfPageHeaderData + page->header.bytes);
}

/* Writes locked buffers as one record, and releases them. */
static void write_buffers(const IndexPager *own, const Buffer *buffers, const PageWrite *writes,
                          size_t count)
{
    GenericXLogState *record = own->build ? NULL : GenericXLogStart(own->index);

    for (size_t i = 0; i < count; i++) {
        bool is_new = !writes[i].page || bytes_in(buffers[i]) == 0;

        fill(record ? GenericXLogRegisterBuffer(record, buffers[i],
                                                is_new ? GENERIC_XLOG_FULL_IMAGE : 0)
                    : BufferGetPage(buffers[i]),
             writes[i].page, is_new);
        if (!record)
            MarkBufferDirty(buffers[i]);
    }
    if (record)
        GenericXLogFinish(record);
    for (size_t i = 0; i < count; i++)
        UnlockReleaseBuffer(buffers[i]);
}

static void offer_block(const IndexPager *own, BlockNumber block)
{
    RecordFreeIndexPage(own->index, block);
    FreeSpaceMapVacuumRange(own->index, block, block + 1);
}

static void write_pages(Pager *pager, const PageWrite *writes, size_t count)
{
    const IndexPager *own = (IndexPager *)pager;
    Buffer buffers[PAGE_WRITES_MAX] = {0};

    assert(count <= PAGE_WRITES_MAX);
    for (size_t i = 0; i < count; i++)
        buffers[i] = pin(own, writes[i].block);
    for (size_t i = 0; i < count; i++)
        LockBuffer(buffers[i], BUFFER_LOCK_EXCLUSIVE);
    write_buffers(own, buffers, writes, count);
    for (size_t i = 0; i < count; i++) {
        if (!writes[i].page)
            offer_block(own, writes[i].block);
    }
}

/* After a crash, the free space map may know blocks that the file has lost. */
static Buffer pin_free_block(const IndexPager *own)
{
    BlockNumber block = GetFreeIndexPage(own->index);

    if (block > ROOT_BLOCK && block != InvalidBlockNumber &&
        block < RelationGetNumberOfBlocks(own->index))
        return pin(own, block);
    LockRelationForExtension(own->index, ExclusiveLock);
    Buffer buffer = pin(own, P_NEW);

    UnlockRelationForExtension(own->index, ExclusiveLock);
    return buffer;
}

static uint32 create_page(Pager *pager, const TilePage *page)
{
    const IndexPager *own = (IndexPager *)pager;

    for (;;) {
        Buffer buffer = pin_free_block(own);
        BlockNumber block = BufferGetBlockNumber(buffer);

        LockBuffer(buffer, BUFFER_LOCK_EXCLUSIVE);
        if (bytes_in(buffer) == 0) {
            write_buffers(own, &buffer, &(PageWrite){block, page}, 1);
            return block;
        }
        UnlockReleaseBuffer(buffer);
    }
}

static void discard_page(Pager *pager, uint32 block, uint64 serial)
{
    const IndexPager *own = (IndexPager *)pager;
    Buffer buffer = pin(own, block);
    TilePageHeader header;

    LockBuffer(buffer, BUFFER_LOCK_EXCLUSIVE);
    memcpy(&header, BufferGetPage(buffer) + SizeOfPageHeaderData, sizeof(header));
    bool is_free = bytes_in(buffer) == 0;

    if (is_free || header.serial != serial)
        UnlockReleaseBuffer(buffer);
    else
        write_buffers(own, &buffer, &(PageWrite){block, NULL}, 1);
    if (is_free || header.serial == serial)
        offer_block(own, block);
}

void build_locks_init(BuildLocks *locks)
{
    for (size_t i = 0; i < lengthof(locks->held); i++)
        pg_atomic_init_flag(&locks->held[i]);
    ConditionVariableInit(&locks->released);
}

/* Leaves may share a lock, since nobody holds two. */
static pg_atomic_flag *build_lock(BuildLocks *locks, NodeAddress name)
{
    return &locks->held[name.block == META_BLOCK ? BUILD_LEAF_LOCKS
                                                 : (name.block + name.slot) % BUILD_LEAF_LOCKS];
}

static ItemPointerData tuple_lock(NodeAddress name)
{
    return tid_of_row((uint64)name.block << 16 | (name.slot + 1));
}

static void lock(Pager *pager, NodeAddress name)
{
    const IndexPager *own = (IndexPager *)pager;
    ItemPointerData tid = tuple_lock(name);

    if (!own->build) {
        LockTuple(own->index, &tid, ExclusiveLock);
        return;
    }
    while (!pg_atomic_test_set_flag(build_lock(own->build, name)))
        ConditionVariableSleep(&own->build->released, PG_WAIT_EXTENSION);
    ConditionVariableCancelSleep();
}

static void unlock(Pager *pager, NodeAddress name)
{
    const IndexPager *own = (IndexPager *)pager;
    ItemPointerData tid = tuple_lock(name);

    if (!own->build) {
        UnlockTuple(own->index, &tid, ExclusiveLock);
        return;
    }
    pg_atomic_clear_flag(build_lock(own->build, name));
    ConditionVariableBroadcast(&own->build->released);
}

static uint64 draw(Pager *pager)
{
    (void)pager;
    return pg_prng_uint64(&pg_global_prng_state);
}

static uint32 read_clock(Pager *pager)
{
    (void)pager;
    return ReadNextTransactionId();
}

IndexPager index_pager(Relation index)
{
    return (IndexPager){.pager = {.read = read_page,
                                  .write = write_pages,
                                  .create = create_page,
                                  .discard = discard_page,
                                  .lock = lock,
                                  .unlock = unlock,
                                  .random = draw,
                                  .clock = read_clock,
                                  .fail = fail},
                        .index = index};
}

void index_pager_create(IndexPager *own, ForkNumber fork, const Surface *surface, uint64 rows_since)
{
    TilePage pages[2];

    if (RelationGetNumberOfBlocksInFork(own->index, fork) != 0)
        elog(ERROR, "index \"%s\" already has pages", RelationGetRelationName(own->index));
    pages_create(&own->pager, surface, rows_since, pages);
    for (size_t i = 0; i < lengthof(pages); i++) {
        Buffer buffer = ReadBufferExtended(own->index, fork, P_NEW, RBM_NORMAL, NULL);

        LockBuffer(buffer, BUFFER_LOCK_EXCLUSIVE);
        START_CRIT_SECTION();
        fill(BufferGetPage(buffer), &pages[i], true);
        MarkBufferDirty(buffer);
        if (fork == INIT_FORKNUM)
            log_newpage_buffer(buffer, true);
        END_CRIT_SECTION();
        UnlockReleaseBuffer(buffer);
    }
}
