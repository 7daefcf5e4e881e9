/* The directory's list of loads under way. */
#include "pg/cache/loading.h"

#include "utils/timestamp.h"
#include "utils/wait_event.h"

/*
 * How long to wait for another backend's load, well past the time of a rebuild. The wait must end:
 * that backend may be stopped, or may itself wait for a lock that this one holds.
 */
#define PATIENCE_MS 10000
#define PATIENCE_BYTES_PER_MS 2048

static Load *own_load;

/* Lists this backend's load if there is room. Returns false if another has listed the same. */
static bool announce(const SharedKey *key, size_t bytes)
{
    Load *vacant = NULL;
    bool is_taken = false;

    directory_lock();
    for (Load *load = directory->loads; load < directory->loads + DIRECTORY_LOADS; load++) {
        if (load->bytes == 0)
            vacant = load;
        else
            is_taken |= memcmp(&load->key, key, sizeof(SharedKey)) == 0;
    }
    if (vacant && !is_taken)
        *(own_load = vacant) = (Load){*key, (uint32)bytes};
    directory_unlock();
    return !is_taken;
}

void loading_begin(const SharedKey *key, size_t bytes)
{
    TimestampTz deadline = TimestampTzPlusMilliseconds(
        GetCurrentTimestamp(), PATIENCE_MS + (int64)(bytes / PATIENCE_BYTES_PER_MS));

    assert(!own_load && bytes > 0);
    while (!announce(key, bytes)) {
        long patience = TimestampDifferenceMilliseconds(GetCurrentTimestamp(), deadline);

        if (patience == 0 ||
            ConditionVariableTimedSleep(&directory->load_ended, patience, PG_WAIT_EXTENSION))
            break;
    }
    ConditionVariableCancelSleep();
}

void loading_end(void)
{
    if (!own_load)
        return;
    directory_lock();
    own_load->bytes = 0;
    directory_unlock();
    own_load = NULL;
    ConditionVariableBroadcast(&directory->load_ended);
}
