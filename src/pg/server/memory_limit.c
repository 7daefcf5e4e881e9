/* Measuring memory contexts against a limit that follows from the size of the machine. */
#include "pg/server/memory_limit.h"

#include <limits.h>
#include <unistd.h>

#include "storage/fd.h"
#include "utils/guc.h"
#include "utils/memutils.h"

#include "base/host.h"

#define HALF_OF_MACHINE (-1)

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

/* The number that a file starts with, or SIZE_MAX. */
static size_t number_in_file(const char *path)
{
    FILE *file = AllocateFile(path, "r");
    char line[32];

    if (!file)
        return SIZE_MAX;
    size_t number = fgets(line, sizeof(line), file) ? (size_t)strtoull(line, NULL, 10) : 0;

    FreeFile(file);
    return number > 0 ? number : SIZE_MAX;
}

/* A container is killed at its own limit, which either version of Linux's control groups shows. */
static size_t machine_bytes(void)
{
    static size_t bytes;

    if (bytes == 0) {
        long pages = sysconf(_SC_PHYS_PAGES);
        size_t physical = pages > 0 ? (size_t)pages * (size_t)sysconf(_SC_PAGESIZE) : SIZE_MAX;
        size_t version_2 = number_in_file("/sys/fs/cgroup/memory.max");
        size_t version_1 = number_in_file("/sys/fs/cgroup/memory/memory.limit_in_bytes");
        size_t container = Min(version_1, version_2);

        bytes = Min(physical, container);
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
        host_fail(FAULT_LIMIT, "Split the layer into several maps, or raise that setting.",
                  "the work needs more than the %zu MB that ptloc.max_build_memory allows",
                  limit >> 20);
}
