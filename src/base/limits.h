/*
 * The stated limits. They keep every index within 32 bits, with room for tags, and every operand
 * small enough for GMP, which aborts the process when it runs out of memory.
 */
#ifndef PTLOC_BASE_LIMITS_H
#define PTLOC_BASE_LIMITS_H

#include "base/host.h"

#define LIMIT_INPUT_POINTS (UINT32_C(1) << 26)
#define LIMIT_EDGES (UINT32_C(1) << 24)
#define LIMIT_VERTICES (UINT32_C(1) << 25)
#define LIMIT_SETS (UINT32_C(1) << 26)
#define LIMIT_LANDMARKS (UINT32_C(1) << 24)
#define LIMIT_NESTING 64
#define LIMIT_JSON_NESTING 1000

/*
 * The size of a stored map, and of each external form. PostgreSQL's own limit, 2^30, applies to a
 * whole row.
 */
#define LIMIT_MAP_BYTES ((size_t)1000000000)

/* The size of a map in memory, with all that is derived from its shapes. */
#define LIMIT_OPEN_BYTES ((size_t)4000000000)

/* The size of a numerator or denominator in lowest terms. Any number of 1,233 digits fits. */
#define LIMIT_FRACTION_BITS 4096

/* The size of each coefficient of a conic. Curves through any doubles fit. */
#define LIMIT_CONIC_BITS (1 << 14)

/* The size of the unreduced fractions that settle a tie between two areas. */
#define LIMIT_AREA_BITS (1 << 24)

static inline _Noreturn void fail_limit(size_t limit, const char *what)
{
    host_fail(FAULT_LIMIT, "Split the layer into several maps, or simplify its shapes.",
              "the map would have more than %zu %s", limit, what);
}

/* Fails if a map would have more than `limit` of `what`. */
static inline void check_limit(size_t count, size_t limit, const char *what)
{
    if (UNLIKELY(count > limit))
        fail_limit(limit, what);
}

#endif
