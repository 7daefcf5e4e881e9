/* Finding or making the directory, and searching it. */
#include "pg/cache/directory.h"

#include "miscadmin.h"
#include "storage/shmem.h"

#include "pg/cache/segment.h"

/* Raise the number in this name when the layout of a Directory changes. */
#define DIRECTORY_NAME "ptloc shared cache 2"

static void find_or_make(void *result)
{
    bool found;

    LWLockAcquire(AddinShmemInitLock, LW_EXCLUSIVE);
    Directory *directory = ShmemInitStruct(DIRECTORY_NAME, sizeof(Directory), &found);

    if (!found) {
        memset(directory, 0, sizeof(Directory));
        LWLockInitialize(&directory->lock, LWLockNewTrancheId());
        ConditionVariableInit(&directory->load_ended);
        pg_atomic_init_u32(&directory->evictions, 0);
    }
    LWLockRelease(AddinShmemInitLock);
    LWLockRegisterTranche(directory->lock.tranche, "ptloc");
    *(Directory **)result = directory;
}

Directory *directory_get(void)
{
    static Directory *directory;
    static bool has_tried;

    if (!has_tried && IsUnderPostmaster) {
        shared_memory_try(find_or_make, &directory);
        has_tried = true;
    }
    return directory;
}

SharedSlot *directory_find(Directory *directory, const SharedKey *key)
{
    for (SharedSlot *slot = directory->slots; slot < directory->slots + DIRECTORY_SLOTS; slot++) {
        if ((slot->state == SLOT_LOADING || slot->state == SLOT_READY) &&
            memcmp(&slot->key, key, sizeof(SharedKey)) == 0)
            return slot;
    }
    return NULL;
}

/* The server allows five segments for each backend, and parallel queries need most of them. */
int directory_capacity(void)
{
    return Min(DIRECTORY_SLOTS, MaxBackends);
}

SharedSlot *directory_find_free(Directory *directory)
{
    for (int i = 0; i < directory_capacity(); i++) {
        if (directory->slots[i].state == SLOT_FREE)
            return &directory->slots[i];
    }
    return NULL;
}

static bool meets_need(const SharedSlot *slot, Need need, bool is_mine)
{
    bool no_other_is_attached = slot->attachments == (is_mine ? 1 : 0);

    return slot->state == SLOT_READY && slot->users == 0 &&
           (need == NEED_NOTHING || no_other_is_attached ||
            (need == NEED_BYTES && slot->is_discardable));
}

SharedSlot *directory_find_victim(Directory *directory, Need need, const bool *mine)
{
    SharedSlot *victim = NULL;

    for (int i = 0; i < DIRECTORY_SLOTS; i++) {
        SharedSlot *slot = &directory->slots[i];

        if (meets_need(slot, need, mine[i]) && (!victim || slot->last_use < victim->last_use))
            victim = slot;
    }
    return victim;
}

size_t directory_idle_bytes(const Directory *directory, const bool *mine)
{
    size_t bytes = 0;

    for (int i = 0; i < DIRECTORY_SLOTS; i++)
        bytes +=
            meets_need(&directory->slots[i], NEED_BYTES, mine[i]) ? directory->slots[i].bytes : 0;
    return bytes;
}

size_t directory_bytes(const Directory *directory)
{
    size_t bytes = 0;

    for (int i = 0; i < DIRECTORY_SLOTS; i++)
        bytes += directory->slots[i].bytes;
    return bytes;
}
