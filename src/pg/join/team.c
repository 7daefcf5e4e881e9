/* The loader waits for nobody, and gives no row before it has ended. So waiting cannot deadlock. */
#include "pg/join/team.h"

#include "access/parallel.h"
#include "utils/wait_event.h"

enum {
    STAGE_UNCLAIMED,
    STAGE_LOADING,
    STAGE_LOADED
};

void team_init(Team *team, dsm_segment *segment)
{
    for (Counter i = 0; i < COUNTERS; i++)
        pg_atomic_init_u64(&team->counts[i], 0);
    team->segment = dsm_segment_handle(segment);
    SharedFileSetInit(&team->files, segment);
    pg_atomic_init_u32(&team->stage, STAGE_UNCLAIMED);
    ConditionVariableInit(&team->loaded);
}

void team_restart(Team *team)
{
    SharedFileSetDeleteAll(&team->files);
    pg_atomic_write_u32(&team->stage, STAGE_UNCLAIMED);
}

bool team_claim_loading(Team *team)
{
    uint32 stage = STAGE_UNCLAIMED;

    if (pg_atomic_compare_exchange_u32(&team->stage, &stage, STAGE_LOADING))
        return true;
    while (pg_atomic_fetch_add_u32(&team->stage, 0) != STAGE_LOADED)
        ConditionVariableSleep(&team->loaded, PG_WAIT_EXTENSION);
    ConditionVariableCancelSleep();
    return false;
}

void team_end_loading(Team *team)
{
    pg_atomic_exchange_u32(&team->stage, STAGE_LOADED);
    ConditionVariableBroadcast(&team->loaded);
}

void team_pool_counts(Team *team, Counts *own)
{
    for (Counter i = 0; i < COUNTERS; i++) {
        if (IsParallelWorker())
            pg_atomic_fetch_add_u64(&team->counts[i], (int64)own->of[i]);
        else
            own->of[i] += pg_atomic_read_u64(&team->counts[i]);
    }
}
