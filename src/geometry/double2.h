/* Two doubles in one register. Each operation rounds both as it would round one alone. */
#ifndef PTLOC_GEOMETRY_DOUBLE2_H
#define PTLOC_GEOMETRY_DOUBLE2_H

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "geometry/rational.h"

/* It is aligned as a double, since the host's blocks and the arenas align no further. */
typedef double Double2
    __attribute__((__vector_size__(2 * sizeof(double)), aligned(sizeof(double))));

static inline Double2 double2_of(Vec2 a)
{
    return (Double2){a.x, a.y};
}

static inline Vec2 vec2_of(Double2 a)
{
    return (Vec2){a[0], a[1]};
}

static inline Double2 double2_swapped(Double2 a)
{
    return (Double2){a[1], a[0]};
}

/* The sum of the halves of `a`, and that of `b`. */
static inline Double2 double2_sums(Double2 a, Double2 b)
{
    return (Double2){a[0], b[0]} + (Double2){a[1], b[1]};
}

/* The minimum and the maximum are `b` where either is NaN. */
#ifdef __SSE2__
static inline Double2 double2_min(Double2 a, Double2 b)
{
    return _mm_min_pd(a, b);
}

static inline Double2 double2_max(Double2 a, Double2 b)
{
    return _mm_max_pd(a, b);
}

static inline Double2 double2_sqrt(Double2 a)
{
    return _mm_sqrt_pd(a);
}

/* Whether a <= b and c <= d, in both halves. */
static inline bool double2_are_ordered(Double2 a, Double2 b, Double2 c, Double2 d)
{
    return _mm_movemask_pd(_mm_and_pd(_mm_cmple_pd(a, b), _mm_cmple_pd(c, d))) == 3;
}
#else
static inline Double2 double2_min(Double2 a, Double2 b)
{
    return (Double2){MINIMUM(a[0], b[0]), MINIMUM(a[1], b[1])};
}

static inline Double2 double2_max(Double2 a, Double2 b)
{
    return (Double2){MAXIMUM(a[0], b[0]), MAXIMUM(a[1], b[1])};
}

static inline Double2 double2_sqrt(Double2 a)
{
    return (Double2){sqrt(a[0]), sqrt(a[1])};
}

static inline bool double2_are_ordered(Double2 a, Double2 b, Double2 c, Double2 d)
{
    return (a[0] <= b[0]) & (a[1] <= b[1]) & (c[0] <= d[0]) & (c[1] <= d[1]);
}
#endif

static inline Double2 double2_clamp(Double2 a, Double2 least, Double2 most)
{
    return double2_min(double2_max(a, least), most);
}

#endif
