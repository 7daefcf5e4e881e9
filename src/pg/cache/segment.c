/* Making, attaching and destroying segments. */
#include "pg/cache/segment.h"

#include <sys/mman.h>
#include <sys/statvfs.h>

#include "access/xact.h"
#include "miscadmin.h"
#include "storage/shmem.h"
#include "utils/resowner.h"

/* The start of the last statement in which a step failed. */
static TimestampTz refused_at;

static bool ends_the_statement(const ErrorData *error)
{
    int category = ERRCODE_TO_CATEGORY(error->sqlerrcode);

    return category == ERRCODE_OPERATOR_INTERVENTION || category == ERRCODE_TRANSACTION_ROLLBACK;
}

/*
 * Before PostgreSQL 17 a parallel query cannot start a subtransaction, and these steps need none.
 * dsm_create, dsm_attach and ShmemInitStruct release their locks before they report a lack of
 * memory. So a failed step leaves behind only a segment's descriptor, which its own resource owner
 * frees, and the count of held interrupts, which an error sets to 0.
 */
bool shared_memory_try(void (*step)(void *context), void *context)
{
    MemoryContext caller = CurrentMemoryContext;
    ResourceOwner outer = CurrentResourceOwner;
    ResourceOwner owner = ResourceOwnerCreate(outer, "ptloc shared memory");
    uint32 holdoffs = InterruptHoldoffCount;
    ErrorData *volatile error = NULL;

    CurrentResourceOwner = owner;
    PG_TRY();
    {
        step(context);
    }
    PG_CATCH();
    {
        MemoryContextSwitchTo(caller);
        error = CopyErrorData();
        FlushErrorState();
        InterruptHoldoffCount = holdoffs;
    }
    PG_END_TRY();
    CurrentResourceOwner = outer;
    ResourceOwnerRelease(owner, RESOURCE_RELEASE_BEFORE_LOCKS, false, false);
    ResourceOwnerDelete(owner);
    if (!error)
        return true;
    if (ends_the_statement(error))
        ReThrowError(error);
    ereport(LOG, errmsg("ptloc does without shared memory: %s", error->message), errhidestmt(true));
    FreeErrorData(error);
    refused_at = GetCurrentStatementStartTimestamp();
    return false;
}

bool shared_memory_was_refused(void)
{
    return refused_at == GetCurrentStatementStartTimestamp();
}

int64 segment_room(void)
{
    struct statvfs space;

    if (dynamic_shared_memory_type != DSM_IMPL_POSIX || statvfs("/dev/shm", &space) != 0 ||
        space.f_blocks == 0)
        return ROOM_UNLIMITED;
    return ((int64)space.f_bavail - (int64)space.f_blocks / 2) * (int64)space.f_frsize;
}

typedef struct Creation {
    size_t bytes;
    dsm_handle *handle;
} Creation;

static void create(void *context)
{
    Creation *creation = context;
    dsm_segment *segment = dsm_create(creation->bytes, 0);

    dsm_pin_segment(segment);
    *creation->handle = dsm_segment_handle(segment);
    dsm_detach(segment);
}

bool segment_create(size_t bytes, dsm_handle *handle)
{
    return shared_memory_try(create, &(Creation){bytes, handle});
}

typedef struct Attachment {
    dsm_handle handle;
    dsm_segment *segment;
} Attachment;

static void attach(void *context)
{
    Attachment *attachment = context;

    attachment->segment = dsm_attach(attachment->handle);
    if (attachment->segment)
        dsm_pin_mapping(attachment->segment);
}

dsm_segment *segment_attach(dsm_handle handle)
{
    Attachment attachment = {handle, NULL};

    shared_memory_try(attach, &attachment);
    return attachment.segment;
}

/* Under min_dynamic_shared_memory, a segment may be a part of the main one. */
bool segment_is_discardable(dsm_segment *segment)
{
    return dynamic_shared_memory_type != DSM_IMPL_MMAP &&
           !ShmemAddrIsValid(dsm_segment_address(segment));
}

void segment_destroy(dsm_handle handle)
{
    dsm_segment *segment = segment_attach(handle);

    dsm_unpin_segment(handle);
    if (!segment)
        return;
#ifdef MADV_REMOVE
    if (segment_is_discardable(segment))
        madvise(dsm_segment_address(segment), dsm_segment_map_length(segment), MADV_REMOVE);
#endif
    dsm_detach(segment);
}
