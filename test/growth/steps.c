/* The hooks that the compiler and the linker call. This file itself is not instrumented. */
#include "growth/steps.h"

#include "base/host.h"

volatile size_t steps_taken;

/* NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses): the tools set these names
 */
void __sanitizer_cov_trace_pc(void)
{
    steps_taken++;
}

#define COUNT_BYTES_OF(function, Result, First, Second)                                            \
    Result __real_##function(First first, Second second, size_t bytes);                            \
    Result __wrap_##function(First first, Second second, size_t bytes)                             \
    {                                                                                              \
        steps_taken += bytes / CACHE_LINE;                                                         \
        return __real_##function(first, second, bytes);                                            \
    }

COUNT_BYTES_OF(memcpy, void *, void *, const void *)
COUNT_BYTES_OF(memmove, void *, void *, const void *)
COUNT_BYTES_OF(memset, void *, void *, int)
COUNT_BYTES_OF(memcmp, int, const void *, const void *)
/* NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses) */
