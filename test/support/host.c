/* Blocks are chained in the order of their first allocation, so a failure can free the newest. */
#include "support/host.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Block {
    struct Block *older;
    struct Block *newer;
    size_t serial;
} Block;

HostCounters host_counters;

static Block blocks = {&blocks, &blocks, 0};
static jmp_buf *handler;
static Outcome outcome;

static _Noreturn void leave(Ending ending)
{
    outcome.ending = ending;
    if (handler)
        longjmp(*handler, 1);
    fprintf(stderr, "uncaught failure: %s\n", outcome.message);
    abort();
}

void *host_resize(void *block, size_t bytes)
{
    if (++host_counters.allocations == host_counters.fail_allocation ||
        (host_counters.block_bytes_max && bytes > host_counters.block_bytes_max))
        leave(ENDED_WITHOUT_MEMORY);
    Block *resized = realloc(block ? (Block *)block - 1 : NULL, sizeof(Block) + bytes);

    if (!resized)
        leave(ENDED_WITHOUT_MEMORY);
    if (!block) {
        *resized = (Block){blocks.older, &blocks, host_counters.allocations};
        host_counters.live_blocks++;
    }
    resized->older->newer = resized;
    resized->newer->older = resized;
    return resized + 1;
}

void host_free(void *block)
{
    if (!block)
        return;
    Block *freed = (Block *)block - 1;

    freed->older->newer = freed->newer;
    freed->newer->older = freed->older;
    host_counters.live_blocks--;
    free(freed);
}

void host_fail(Fault fault, const char *hint, const char *format, ...)
{
    va_list arguments;

    (void)hint;
    outcome.fault = fault;
    va_start(arguments, format);
    vsnprintf(outcome.message, sizeof(outcome.message), format, arguments);
    va_end(arguments);
    leave(ENDED_BY_FAULT);
}

void host_check_interrupt(void)
{
    if (++host_counters.interrupt_checks == host_counters.interrupt_at_check)
        leave(ENDED_BY_INTERRUPT);
}

void host_report_progress(const char *phase, size_t done, size_t total)
{
    (void)phase;
    (void)done;
    (void)total;
}

void host_report_stage(const char *stage, size_t done, size_t total)
{
    host_report_progress(stage, done, total);
}

int host_format_double(double value, char text[DOUBLE_TEXT_SIZE])
{
    for (int digits = 15;; digits++) {
        int length = snprintf(text, DOUBLE_TEXT_SIZE, "%.*g", digits, value);

        if (digits == 17 || strtod(text, NULL) == value)
            return length;
    }
}

static void free_blocks_after(size_t serial)
{
    for (Block *block = blocks.older, *older; block->serial > serial; block = older) {
        older = block->older;
        host_free(block + 1);
    }
}

Outcome host_try(void (*body)(void *context), void *context)
{
    jmp_buf *outer = handler;
    size_t serial = host_counters.allocations;
    jmp_buf here;

    handler = &here;
    if (setjmp(here) == 0) {
        body(context);
        outcome = (Outcome){.ending = ENDED_NORMALLY};
    } else {
        free_blocks_after(serial);
    }
    handler = outer;
    return outcome;
}
