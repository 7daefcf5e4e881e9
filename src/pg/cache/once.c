/*
 * A leader and its workers have the same start time for their statement. So the first of them to
 * write that time into a shared word is the one that speaks. Connections whose process ids pick the
 * same word can make each other speak again, and do no other harm.
 */
#include "pg/cache/once.h"

#include "access/xact.h"
#include "miscadmin.h"
#include "storage/proc.h"
#include "storage/shmem.h"

#include "base/random.h"
#include "pg/cache/segment.h"

#define WORDS 256

/* The stamp of each thing that this process last found said, which spares it the shared word. */
static uint64 known[ONCE_COUNT];

static void find_or_make(void *result)
{
    bool found;

    LWLockAcquire(AddinShmemInitLock, LW_EXCLUSIVE);
    pg_atomic_uint64 *words = ShmemInitStruct("ptloc notices", WORDS * sizeof(*words), &found);

    for (int i = 0; !found && i < WORDS; i++)
        pg_atomic_init_u64(&words[i], 0);
    LWLockRelease(AddinShmemInitLock);
    *(pg_atomic_uint64 **)result = words;
}

bool is_first_in_statement(Once what)
{
    static pg_atomic_uint64 *words;
    const PGPROC *leader = MyProc->lockGroupLeader ? MyProc->lockGroupLeader : MyProc;
    uint64 speaker = (uint64)leader->pid * ONCE_COUNT + what;
    uint64 stamp = scramble(speaker) ^ (uint64)GetCurrentStatementStartTimestamp();

    if (known[what] == stamp)
        return false;
    known[what] = stamp;
    if (!words && IsUnderPostmaster)
        shared_memory_try(find_or_make, &words);
    return !words || pg_atomic_exchange_u64(&words[speaker % WORDS], stamp) != stamp;
}
