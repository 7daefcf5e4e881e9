/* The core's hooks, on the server's memory contexts, errors and interrupts. */
#include "pg/server/compat.h"

#include <sys/mman.h>
#include <unistd.h>

#include "common/shortest_dec.h"
#include "lib/stringinfo.h"
#include "miscadmin.h"

#include "base/host.h"
#include "pg/server/memory_limit.h"

/* Smaller blocks skip the memory limit. A build has only a few dozen, so they add up to little. */
#define CHECKED_BLOCK_BYTES ((size_t)256 << 10)

#define LARGE_BLOCK_BYTES ((size_t)4 << 20)

/*
 * Builds and searches read large blocks at random, and spend much of their time on page faults and
 * TLB misses. This is only a hint, which counts where transparent huge pages are set to "madvise".
 */
static void prefer_huge_pages(void *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE);
    uintptr_t into_page = (uintptr_t)block % page;

    madvise((char *)block - into_page, bytes + into_page, MADV_HUGEPAGE);
#else
    (void)block;
    (void)bytes;
#endif
}

/* A new block belongs to the current memory context, and a resized one stays in its own. */
void *host_resize(void *block, size_t bytes)
{
    if (bytes >= CHECKED_BLOCK_BYTES)
        memory_limit_check(block, bytes);
    block = block ? repalloc_huge(block, bytes) : palloc_extended(bytes, MCXT_ALLOC_HUGE);
    if (bytes >= LARGE_BLOCK_BYTES)
        prefer_huge_pages(block, bytes);
    return block;
}

void host_free(void *block)
{
    if (block)
        pfree(block);
}

void host_fail(Fault fault, const char *hint, const char *format, ...)
{
    static const int codes[] = {[FAULT_TEXT] = ERRCODE_INVALID_TEXT_REPRESENTATION,
                                [FAULT_BINARY] = ERRCODE_INVALID_BINARY_REPRESENTATION,
                                [FAULT_ARGUMENT] = ERRCODE_INVALID_PARAMETER_VALUE,
                                [FAULT_LIMIT] = ERRCODE_PROGRAM_LIMIT_EXCEEDED,
                                [FAULT_UNSUPPORTED] = ERRCODE_FEATURE_NOT_SUPPORTED,
                                [FAULT_DAMAGED] = ERRCODE_DATA_CORRUPTED};
    StringInfoData message;
    int missing = 0;

    initStringInfo(&message);
    do {
        va_list arguments;

        enlargeStringInfo(&message, missing);
        va_start(arguments, format);
        missing = appendStringInfoVA(&message, format, arguments);
        va_end(arguments);
    } while (missing > 0);
    ereport(ERROR, errcode(codes[fault]), errmsg("%s", message.data), errhint("%s", hint));
}

void host_check_interrupt(void)
{
    CHECK_FOR_INTERRUPTS();
}

int host_format_double(double value, char text[DOUBLE_TEXT_SIZE])
{
    StaticAssertStmt(DOUBLE_SHORTEST_DECIMAL_LEN <= DOUBLE_TEXT_SIZE, "a double must fit");
    return double_to_shortest_decimal_buf(value, text);
}
