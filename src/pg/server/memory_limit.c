/* Measuring memory contexts against a limit that follows from the size of the machine. */
#include "pg/server/memory_limit.h"

#include <limits.h>
#include <unistd.h>

#include "utils/guc.h"
#include "utils/memutils.h"

#include "base/cgroup.h"

#define HALF_OF_MACHINE (-1)
#define PAST_THE_LIMIT "the work needs more than the %zu MB that ptloc.max_build_memory allows"

static int limit_kb = HALF_OF_MACHINE;

/* The context in which the latest aggregate to start keeps its rows, or NULL. */
static MemoryContext included;

static bool is_lifted;

void memory_limit_init(void)
{
    DefineCustomIntVariable(
        "ptloc.max_build_memory", "Sets the most memory that building one map may take.",
        "-1 means half of the machine's memory.", &limit_kb, HALF_OF_MACHINE, HALF_OF_MACHINE,
        MAX_KILOBYTES, PGC_SUSET, GUC_UNIT_KB, NULL, NULL, NULL);
}

/* A container or a service is killed at the limit of its control group. */
static size_t machine_bytes(void)
{
    static size_t bytes;

    if (bytes == 0) {
        long pages = sysconf(_SC_PHYS_PAGES);
        size_t physical = pages > 0 ? (size_t)pages * (size_t)sysconf(_SC_PAGESIZE) : SIZE_MAX;
        size_t of_group = cgroup_memory_limit("/proc/self/cgroup", "/sys/fs/cgroup");

        bytes = Min(physical, of_group);
    }
    return bytes;
}

static void exclude(void *state)
{
    if (included == state)
        included = NULL;
}

void memory_limit_include(MemoryContext state)
{
    MemoryContextCallback *callback = MemoryContextAlloc(state, sizeof(MemoryContextCallback));

    *callback = (MemoryContextCallback){.func = exclude, .arg = state};
    MemoryContextRegisterResetCallback(state, callback);
    included = state;
}

void without_memory_limit(void (*step)(void *context), void *context)
{
    const volatile bool was_lifted = is_lifted;

    is_lifted = true;
    PG_TRY();
    {
        step(context);
    }
    PG_FINALLY();
    {
        is_lifted = was_lifted;
    }
    PG_END_TRY();
}

void memory_limit_check(void *block, size_t bytes)
{
    if (is_lifted)
        return;
    size_t limit = limit_kb == HALF_OF_MACHINE ? machine_bytes() / 2 : (size_t)limit_kb * 1024;
    MemoryContext own = block ? GetMemoryChunkContext(block) : CurrentMemoryContext;
    size_t total = bytes + MemoryContextMemAllocated(CurrentMemoryContext, false);

    if (own != CurrentMemoryContext)
        total += MemoryContextMemAllocated(own, false);
    if (included && included != own && included != CurrentMemoryContext)
        total += MemoryContextMemAllocated(included, false);
    if (total - (block ? GetMemoryChunkSpace(block) : 0) > limit)
        ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED), errmsg(PAST_THE_LIMIT, limit >> 20),
                errhint("Split the layer into several maps, or raise that setting."));
}

bool memory_limit_raised(const ErrorData *error)
{
    return error->message_id && strcmp(error->message_id, PAST_THE_LIMIT) == 0;
}
