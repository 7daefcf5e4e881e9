/*
 * What the core asks of the program it is linked into: memory, errors, interrupts.
 *
 * The server supplies these in pg/server/host.c and the tests in test/support/host.c. Failing and
 * being interrupted both leave by a long jump, after which the host reclaims every block it handed
 * out. So the core holds no other resource and has no clean-up paths.
 *
 * An assert states what no input can make false. Bad input and damaged values are errors instead.
 */
#ifndef PTLOC_BASE_HOST_H
#define PTLOC_BASE_HOST_H

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* An absent index into any of the core's arrays. It sorts after every real one. */
#define NONE UINT32_MAX

#define CACHE_LINE 64

/* The number of steps by which a loop prefetches ahead of its random reads. */
#define PREFETCH_DISTANCE 24

/* The number of bytes that are copied or hashed between two checks for interrupts. */
#define SLICE_BYTES ((size_t)1 << 24)

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define NEVER_INLINE static __attribute__((noinline))
#define PRINTF_LIKE(text, first) __attribute__((__format__(__printf__, text, first)))

/* -1, 0 or 1 as `a` is less than, equal to or greater than `b`, which has the same type. */
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

#define MINIMUM(a, b) ((a) < (b) ? (a) : (b))
#define MAXIMUM(a, b) ((a) > (b) ? (a) : (b))

/*
 * The same as `condition ? chosen : other`, by arithmetic. It is for hot loops where the condition
 * is as good as random, so that a branch would be mispredicted half of the time.
 */
static inline uint32_t select_if(bool condition, uint32_t chosen, uint32_t other)
{
    return other + ((chosen - other) & -(uint32_t)condition);
}

/* GCC takes a function that only prefetches to do nothing, and drops it. The asm prevents that. */
static inline void prefetch(const void *address)
{
    __builtin_prefetch(address);
    __asm__ volatile("");
}

/* The kinds of error, one for each SQLSTATE. */
typedef enum Fault {
    FAULT_TEXT,        /* 22P02 */
    FAULT_BINARY,      /* 22P03 */
    FAULT_ARGUMENT,    /* 22023 */
    FAULT_LIMIT,       /* 54000 */
    FAULT_UNSUPPORTED, /* 0A000 */
    FAULT_DAMAGED      /* XX001 */
} Fault;

/* As realloc, but never returns NULL. Blocks are aligned to 8 bytes. */
void *host_resize(void *block, size_t bytes);

/* As free. */
void host_free(void *block);

/* Raises an error. The message names the cause and the place; the hint says what to do. */
_Noreturn void host_fail(Fault fault, const char *hint, const char *format, ...) PRINTF_LIKE(3, 4);

/* Does not return if the user has asked to stop. Costs a call and a load. */
void host_check_interrupt(void);

/* Tells the host how far a phase of a build has come. A total of 0 means that it is unknown. */
void host_report_progress(const char *phase, size_t done, size_t total);

/* The same for a stage that runs many small builds. Their phases go untold until it is NULL. */
void host_report_stage(const char *stage, size_t done, size_t total);

/* Writes a short decimal that reads back as the same finite double, and returns its length. */
#define DOUBLE_TEXT_SIZE 32
int host_format_double(double value, char text[DOUBLE_TEXT_SIZE]);

/* Checks for interrupts at every 4096th step, for loops whose steps take nanoseconds. */
static inline void check_interrupt_at(size_t step)
{
    if (UNLIKELY(step % 4096 == 0))
        host_check_interrupt();
}

static inline void report_progress_at(const char *phase, size_t done, size_t total)
{
    if (UNLIKELY(done % 4096 == 4095))
        host_report_progress(phase, done, total);
}

#endif
