/* Loading, attaching and evicting shared maps, through the states that directory.h describes. */
#include "pg/cache/share.h"

#include "access/detoast.h"
#include "miscadmin.h"
#include "storage/ipc.h"
#include "utils/guc.h"
#include "utils/timestamp.h"
#include "utils/wait_event.h"

#include "pg/cache/directory.h"
#include "pg/cache/huge_mapping.h"
#include "pg/cache/segment.h"

#define DEFAULT_SHARED_KB (2 * 1024 * 1024)

/* A smaller map is not shared, since it is fetched in about a millisecond. */
#define SHARED_BYTES_MIN ((size_t)1 << 20)

/*
 * How long to wait for another backend's load, well past the time of a rebuild. The wait must end:
 * that backend may be stopped, or may itself wait for a lock that this one holds.
 */
#define PATIENCE_MS 10000
#define PATIENCE_BYTES_PER_MS 2048

struct Share {
    SharedSlot *slot;
    dsm_segment *segment; /* NULL unless attached */
    HugeMapping huge;
    bool is_in_use;
};

static int shared_size_kb = DEFAULT_SHARED_KB;
static Directory *directory;

/* This backend's share of each slot. A slot is not used again while this backend is attached. */
static Share shares[DIRECTORY_SLOTS];
static bool is_counted[DIRECTORY_SLOTS]; /* whether the slot counts this backend as attached */

static void (*close_evicted)(void);

void share_init(void (*on_eviction)(void))
{
    close_evicted = on_eviction;
    DefineCustomIntVariable("ptloc.shared_cache_size",
                            "Sets the most shared memory that all connections keep for maps.",
                            "0 turns sharing off.", &shared_size_kb, DEFAULT_SHARED_KB, 0,
                            MAX_KILOBYTES, PGC_SIGHUP, GUC_UNIT_KB, NULL, NULL, NULL);
}

int share_idle_max(void)
{
    return directory_capacity() / 4;
}

static void lock(void)
{
    LWLockAcquire(&directory->lock, LW_EXCLUSIVE);
}

static void unlock(void)
{
    LWLockRelease(&directory->lock);
}

/* Counts this backend as attached to a slot. The caller holds the lock. */
static Share *count_in(SharedSlot *slot)
{
    Share *share = &shares[slot - directory->slots];

    assert(LWLockHeldByMe(&directory->lock) && slot->state != SLOT_FREE);
    slot->attachments += !is_counted[share - shares];
    share->slot = slot;
    is_counted[share - shares] = true;
    return share;
}

/* The caller holds the lock. */
static void set_in_use(Share *share, bool is_in_use)
{
    assert(LWLockHeldByMe(&directory->lock) && share->slot->users >= share->is_in_use);
    share->slot->users += (uint32)is_in_use - (uint32)share->is_in_use;
    share->slot->last_use = ++directory->clock;
    share->is_in_use = is_in_use;
}

/* Leaving a slot that is still loading gives the load up, and wakes those who wait for it. */
void share_close(Share *share)
{
    SharedSlot *slot = share->slot;

    if (!is_counted[share - shares])
        return;
    huge_mapping_close(&share->huge);
    if (share->segment)
        dsm_detach(share->segment);
    lock();
    bool was_loading = slot->state == SLOT_LOADING;

    if (share->is_in_use)
        set_in_use(share, false);
    share->segment = NULL;
    is_counted[share - shares] = false;
    if (--slot->attachments == 0 && slot->state != SLOT_READY)
        *slot = (SharedSlot){.state = SLOT_FREE};
    unlock();
    if (was_loading)
        ConditionVariableBroadcast(&directory->load_ended);
}

static void close_all(int code, Datum argument)
{
    (void)code;
    (void)argument;
    LWLockReleaseAll();
    for (int i = 0; i < DIRECTORY_SLOTS; i++)
        share_close(&shares[i]);
}

/* Evicts the least recently used map that meets the need. Returns false if there is none. */
static bool evict_one(Need need)
{
    lock();
    SharedSlot *victim = directory_find_victim(directory, need, is_counted);

    if (!victim) {
        unlock();
        return false;
    }
    bool was_mine = is_counted[victim - directory->slots];
    bool is_attached = victim->attachments > 0;
    Share *share = count_in(victim);

    assert(victim->state == SLOT_READY && victim->users == 0);
    victim->state = SLOT_EVICTED;
    pg_atomic_fetch_add_u32(&directory->evictions, 1);
    unlock();
    dsm_unpin_segment(victim->handle);
    if (is_attached && !was_mine)
        share->segment = segment_attach(victim->handle);
    if (share->segment && segment_discard(share->segment)) {
        lock();
        victim->bytes = 0;
        unlock();
    }
    if (was_mine)
        close_evicted();
    else
        share_close(share);
    return true;
}

static int64 bound(void)
{
    return (int64)shared_size_kb * 1024;
}

/* The bytes that must be freed before `bytes` more fit. The caller holds the lock. */
static int64 shortfall(size_t bytes, int64 room)
{
    int64 below_bound = bound() - (int64)directory_bytes(directory);

    return (int64)bytes - Min(below_bound, room);
}

/* Whether evictions could make room for `bytes` more. The caller holds the lock. */
static bool could_fit(size_t bytes, int64 room)
{
    return shortfall(bytes, room) <= (int64)directory_idle_bytes(directory, is_counted);
}

/* Gives a loading slot its bytes. It evicts nothing unless that can make enough room. */
static bool make_room(SharedSlot *slot, size_t bytes)
{
    for (;;) {
        int64 room = segment_room();

        lock();
        bool fits = shortfall(bytes, room) <= 0;
        bool is_hopeless = !could_fit(bytes, room);

        slot->bytes = fits ? bytes : 0;
        unlock();
        if (fits || is_hopeless || !evict_one(NEED_BYTES))
            return fits;
    }
}

static bool is_past_bound(void)
{
    lock();
    bool is_past = (int64)directory_bytes(directory) > bound();

    unlock();
    return is_past;
}

/* Returns whether there is a directory. Evicts maps too, if the setting has been lowered. */
static bool open_directory(void)
{
    if (!directory && (directory = directory_get()))
        before_shmem_exit(close_all, 0);
    while (directory && is_past_bound() && evict_one(NEED_NOTHING))
        continue;
    return directory != NULL;
}

/*
 * Returns the share, in use, of a slot that is ready or that this backend is now to load. Returns
 * NULL if there is no room or no slot, or if another backend takes too long.
 */
static Share *find_or_claim(const SharedKey *key, size_t bytes)
{
    TimestampTz deadline = TimestampTzPlusMilliseconds(
        GetCurrentTimestamp(), PATIENCE_MS + (int64)(bytes / PATIENCE_BYTES_PER_MS));
    Share *share = NULL;

    for (bool may_succeed = true; may_succeed && !share;) {
        int64 room = segment_room();

        lock();
        SharedSlot *slot = directory_find(directory, key);
        bool must_wait = slot && slot->state == SLOT_LOADING;
        bool may_load = !slot && could_fit(bytes, room);

        if (may_load && (slot = directory_find_free(directory)))
            *slot = (SharedSlot){.key = *key, .state = SLOT_LOADING};
        if (slot && !must_wait)
            set_in_use(share = count_in(slot), true);
        unlock();
        if (must_wait)
            may_succeed = !ConditionVariableTimedSleep(
                &directory->load_ended,
                TimestampDifferenceMilliseconds(GetCurrentTimestamp(), deadline),
                PG_WAIT_EXTENSION);
        else if (!slot)
            may_succeed = may_load && evict_one(NEED_SLOT);
    }
    ConditionVariableCancelSleep();
    return share;
}

/* Copies an opened value into a new segment, and makes its slot ready. */
static bool publish(Share *share, const Value *value)
{
    if (make_room(share->slot, value->bytes))
        share->segment = segment_create(value->bytes);
    if (!share->segment)
        return false;
    copy_interruptibly(dsm_segment_address(share->segment), value->header, value->bytes);
    share->huge = huge_mapping_open(share->segment);
    huge_mapping_ask_for_huge_pages(&share->huge);
    dsm_pin_segment(share->segment);
    lock();
    share->slot->handle = dsm_segment_handle(share->segment);
    share->slot->is_discardable = segment_is_discardable(share->segment);
    share->slot->state = SLOT_READY;
    unlock();
    ConditionVariableBroadcast(&directory->load_ended);
    return true;
}

/* This reads the slot without the lock: while this backend uses it, no other changes its state. */
static bool load_or_attach(Share *share, Datum datum, MemoryContext context, Value *value)
{
    if (share->slot->state == SLOT_LOADING) {
        value_open(value, datum, context);
        if (!publish(share, value))
            return false;
        value_free(value);
    } else if ((share->segment = segment_attach(share->slot->handle))) {
        share->huge = huge_mapping_open(share->segment);
    } else {
        value_open(value, datum, context);
        return false;
    }
    value_borrow(value, share->huge.start, share->slot->bytes);
    return true;
}

static Share *find_share(Datum datum, const ValueKey *wanted)
{
    SharedKey key = {*wanted, stored_edition()};
    size_t bytes = toast_raw_datum_size(datum);

    if (!VARATT_IS_EXTERNAL_ONDISK(DatumGetPointer(datum)) || bytes < SHARED_BYTES_MIN ||
        !open_directory())
        return NULL;
    return find_or_claim(&key, bytes);
}

Share *share_open(Datum datum, const ValueKey *key, MemoryContext context, Value *value)
{
    Share *const volatile share = find_share(datum, key);
    volatile bool is_shared = false;

    if (!share) {
        value_open(value, datum, context);
        return NULL;
    }
    PG_TRY();
    {
        is_shared = load_or_attach(share, datum, context, value);
    }
    PG_FINALLY();
    {
        if (!is_shared)
            share_close(share);
    }
    PG_END_TRY();
    return is_shared ? share : NULL;
}

bool share_begin_use(Share *share)
{
    lock();
    bool is_ready = is_counted[share - shares] && share->slot->state == SLOT_READY;

    if (is_ready)
        set_in_use(share, true);
    unlock();
    return is_ready;
}

/* A query may end after the backend, on its way out, has closed every share. */
void share_end_use(Share *share)
{
    if (!share->is_in_use)
        return;
    lock();
    set_in_use(share, false);
    unlock();
}

bool share_is_evicted(const Share *share)
{
    lock();
    bool is_evicted = share->slot->state != SLOT_READY;

    unlock();
    return is_evicted;
}

bool share_evictions_are_new(void)
{
    static uint32 seen;
    uint32 before = seen;

    if (directory)
        seen = pg_atomic_read_u32(&directory->evictions);
    return seen != before;
}

void share_list(SharedMaps *maps)
{
    static const char *const states[] = {
        [SLOT_LOADING] = "loading", [SLOT_READY] = "ready", [SLOT_EVICTED] = "evicted"};

    if (!open_directory())
        return;
    vector_reserve(maps, DIRECTORY_SLOTS);
    lock();
    for (SharedSlot *slot = directory->slots; slot < directory->slots + DIRECTORY_SLOTS; slot++) {
        if (slot->state == SLOT_FREE)
            continue;
        vector_push(
            maps,
            (SharedMap){{0}, states[slot->state], slot->bytes, slot->attachments, slot->users});
        memcpy(vector_last(maps).digest, slot->key.value.digest, DIGEST_SIZE);
    }
    unlock();
}
