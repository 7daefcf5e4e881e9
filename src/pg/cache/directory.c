/* Finding or making the directory, and holding its segments. */
#include "pg/cache/directory.h"

#include "access/xact.h"
#include "miscadmin.h"
#include "storage/shmem.h"

#include "pg/cache/segment.h"

/* Raise the number in this name when the layout of a Directory or of its contents changes. */
#define DIRECTORY_NAME "ptloc shared cache 4"

Directory *directory;

static void initialize(Directory *made)
{
    memset(made, 0, sizeof(Directory));
    LWLockInitialize(&made->lock, lock_tranche_make("ptloc"));
    ConditionVariableInit(&made->load_ended);
    pg_atomic_init_u64(&made->last_made, 0);
    for (int i = 0; i < DIRECTORY_SLOTS; i++) {
        pg_atomic_init_u64(&made->slots[i].holds, 0);
        pg_atomic_init_u64(&made->slots[i].last_use, 0);
    }
}

static void find_or_make(void *unused)
{
    bool found;
    Directory *shared = ShmemInitStruct(DIRECTORY_NAME, sizeof(Directory), &found);

    (void)unused;
    if (!found)
        initialize(shared);
    directory = shared;
}

bool directory_open(void)
{
    static bool has_tried;

    if (has_tried || !IsUnderPostmaster)
        return directory != NULL;
    LWLockAcquire(AddinShmemInitLock, LW_EXCLUSIVE);
    has_tried = true;
    shared_memory_try(find_or_make, NULL);
    LWLockRelease(AddinShmemInitLock);
    return directory != NULL;
}

void directory_lock(void)
{
    LWLockAcquire(&directory->lock, LW_EXCLUSIVE);
}

void directory_unlock(void)
{
    LWLockRelease(&directory->lock);
}

/* The server allows 64 segments and five for each backend. Parallel queries need most of them. */
uint32 directory_capacity(void)
{
    return (uint32)Min(DIRECTORY_SLOTS, 32 + MaxBackends);
}

static pg_atomic_uint64 *holds_of(SegmentId segment)
{
    return &directory->slots[segment.slot].holds;
}

static uint32 generation_in(uint64 holds)
{
    return (uint32)(holds >> 32);
}

SegmentId directory_segment(uint32 slot)
{
    return (SegmentId){slot, generation_in(pg_atomic_read_u64(&directory->slots[slot].holds))};
}

bool segment_is_current(SegmentId segment)
{
    return directory_segment(segment.slot).generation == segment.generation;
}

uint32 segment_holders(SegmentId segment)
{
    return (uint32)pg_atomic_read_u64(holds_of(segment));
}

bool segment_hold(SegmentId segment)
{
    uint64 holds = pg_atomic_read_u64(holds_of(segment));

    while (generation_in(holds) == segment.generation) {
        if (pg_atomic_compare_exchange_u64(holds_of(segment), &holds, holds + 1))
            return true;
    }
    return false;
}

/*
 * This may run for each row, so it reads no clock. A statement's start orders the uses of different
 * statements, and the newest segment's birth those within a long one.
 */
void segment_release(SegmentId segment)
{
    uint64 started = (uint64)GetCurrentStatementStartTimestamp();
    uint64 last_made = pg_atomic_read_u64(&directory->last_made);

    assert(segment_is_current(segment) && segment_holders(segment) > 0);
    pg_atomic_write_u64(&directory->slots[segment.slot].last_use, Max(started, last_made));
    pg_atomic_fetch_sub_u64(holds_of(segment), 1);
}

bool segment_retire(SegmentId segment)
{
    uint64 unheld = (uint64)segment.generation << 32;

    return pg_atomic_compare_exchange_u64(holds_of(segment), &unheld,
                                          (uint64)(segment.generation + 1) << 32);
}
