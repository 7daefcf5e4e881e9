/* On other systems, and wherever a step fails, a window is the server's own mapping. */
#include "pg/cache/huge_mapping.h"

#include <sys/mman.h>

#include "miscadmin.h"
#include "storage/shmem.h"

#define HUGE_PAGE ((size_t)2 << 20)

/* Older C libraries do not name it, and older kernels refuse it. */
#define LINUX_MADV_COLLAPSE 25

Window window_open(dsm_segment *segment)
{
    Window plain = {.start = dsm_segment_address(segment)};

#ifdef __linux__
    size_t bytes = dsm_segment_map_length(segment);

    if (bytes < HUGE_PAGE || dynamic_shared_memory_type != DSM_IMPL_POSIX ||
        ShmemAddrIsValid(plain.start))
        return plain;
    char *room = mmap(NULL, bytes + HUGE_PAGE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

    if (room == MAP_FAILED)
        return plain;
    Window window = {room + -(uintptr_t)room % HUGE_PAGE, room, bytes + HUGE_PAGE};

    /* With an old size of 0, this maps the same shared pages again. */
    if (mremap(plain.start, 0, bytes, MREMAP_MAYMOVE | MREMAP_FIXED, window.start) != MAP_FAILED &&
        mprotect(window.start, bytes, PROT_READ) == 0)
        return window;
    window_close(&window);
#endif
    return plain;
}

void window_close(Window *window)
{
    if (window->mapping)
        munmap(window->mapping, window->mapping_bytes);
    *window = (Window){0};
}

void window_ask_for_huge_pages(const Window *window)
{
    for (size_t done = 0; done + 2 * HUGE_PAGE <= window->mapping_bytes; done += HUGE_PAGE) {
        CHECK_FOR_INTERRUPTS();
        if (madvise((char *)window->start + done, HUGE_PAGE, LINUX_MADV_COLLAPSE) != 0)
            return;
    }
}
