/* Making, attaching and discarding segments. */
#include "pg/cache/segment.h"

#include <sys/mman.h>
#include <sys/statvfs.h>

#include "miscadmin.h"
#include "storage/lwlock.h"
#include "storage/shmem.h"
#include "utils/resowner.h"

static bool ends_the_statement(const ErrorData *error)
{
    int category = ERRCODE_TO_CATEGORY(error->sqlerrcode);

    return category == ERRCODE_OPERATOR_INTERVENTION || category == ERRCODE_TRANSACTION_ROLLBACK;
}

/*
 * A parallel query cannot start a subtransaction, and these steps need none. A failed one can leave
 * behind only a lightweight lock and a segment's descriptor, and both are released here.
 */
void shared_memory_try(void (*step)(void *context), void *context)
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
        LWLockReleaseAll();
        InterruptHoldoffCount = holdoffs;
    }
    PG_END_TRY();
    CurrentResourceOwner = outer;
    ResourceOwnerRelease(owner, RESOURCE_RELEASE_BEFORE_LOCKS, false, false);
    ResourceOwnerDelete(owner);
    if (!error)
        return;
    if (ends_the_statement(error))
        ReThrowError(error);
    ereport(LOG, errmsg("ptloc does without shared memory: %s", error->message), errhidestmt(true));
    FreeErrorData(error);
}

typedef struct Request {
    size_t bytes; /* 0 to attach */
    dsm_handle handle;
    dsm_segment *segment;
} Request;

static void create_or_attach(void *context)
{
    Request *request = context;

    request->segment = request->bytes > 0
                           ? dsm_create(request->bytes, DSM_CREATE_NULL_IF_MAXSEGMENTS)
                           : dsm_attach(request->handle);
    if (request->segment)
        dsm_pin_mapping(request->segment);
}

int64 segment_room(void)
{
    struct statvfs space;

    if (dynamic_shared_memory_type != DSM_IMPL_POSIX || statvfs("/dev/shm", &space) != 0 ||
        space.f_blocks == 0)
        return PG_INT64_MAX / 2;
    return ((int64)space.f_bavail - (int64)space.f_blocks / 2) * (int64)space.f_frsize;
}

dsm_segment *segment_create(size_t bytes)
{
    Request request = {.bytes = bytes};

    shared_memory_try(create_or_attach, &request);
    return request.segment;
}

dsm_segment *segment_attach(dsm_handle handle)
{
    Request request = {.handle = handle};

    shared_memory_try(create_or_attach, &request);
    return request.segment;
}

#ifdef MADV_REMOVE

/* Under min_dynamic_shared_memory, a segment may be a part of the main one. */
bool segment_is_discardable(dsm_segment *segment)
{
    return dynamic_shared_memory_type != DSM_IMPL_MMAP &&
           !ShmemAddrIsValid(dsm_segment_address(segment));
}

bool segment_discard(dsm_segment *segment)
{
    return segment_is_discardable(segment) &&
           madvise(dsm_segment_address(segment), dsm_segment_map_length(segment), MADV_REMOVE) == 0;
}

#else

bool segment_is_discardable(dsm_segment *segment)
{
    (void)segment;
    return false;
}

bool segment_discard(dsm_segment *segment)
{
    return segment_is_discardable(segment);
}

#endif
