/* Mapping a segment again on Linux. Elsewhere, or if a step fails, the server's mapping serves. */
#include "pg/cache/huge_mapping.h"

#include <sys/mman.h>

#include "miscadmin.h"
#include "storage/shmem.h"

#define HUGE_PAGE ((size_t)2 << 20)

/* The value of MADV_COLLAPSE, which older C libraries do not name and older kernels refuse. */
#define LINUX_MADV_COLLAPSE 25

HugeMapping huge_mapping_open(dsm_segment *segment)
{
    HugeMapping plain = {.start = dsm_segment_address(segment)};

#ifdef __linux__
    size_t bytes = dsm_segment_map_length(segment);

    if (bytes < HUGE_PAGE || dynamic_shared_memory_type != DSM_IMPL_POSIX ||
        ShmemAddrIsValid(plain.start))
        return plain;
    char *room = mmap(NULL, bytes + HUGE_PAGE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

    if (room == MAP_FAILED)
        return plain;
    HugeMapping huge = {room + -(uintptr_t)room % HUGE_PAGE, room, bytes + HUGE_PAGE};

    /* With an old size of 0, this maps the same shared pages again. */
    if (mremap(plain.start, 0, bytes, MREMAP_MAYMOVE | MREMAP_FIXED, huge.start) != MAP_FAILED &&
        mprotect(huge.start, bytes, PROT_READ) == 0)
        return huge;
    huge_mapping_close(&huge);
#endif
    return plain;
}

void huge_mapping_close(HugeMapping *huge)
{
    if (huge->mapping)
        munmap(huge->mapping, huge->mapping_bytes);
    *huge = (HugeMapping){0};
}

void huge_mapping_ask_for_huge_pages(const HugeMapping *huge)
{
    for (size_t done = 0; done + 2 * HUGE_PAGE <= huge->mapping_bytes; done += HUGE_PAGE) {
        CHECK_FOR_INTERRUPTS();
        if (madvise((char *)huge->start + done, HUGE_PAGE, LINUX_MADV_COLLAPSE) != 0)
            return;
    }
}
