/*
 * Estimates with 11 more bits than doubles have, which mostly tell the double nearest to a result
 * without exact arithmetic. No product or quotient of a few doubles leaves their range.
 *
 * Each operation errs by at most half of LDBL_EPSILON. Bounds on errors are generous enough to
 * cover their own rounding.
 */
#ifndef PTLOC_GEOMETRY_EXTENDED_H
#define PTLOC_GEOMETRY_EXTENDED_H

#include <float.h>
#include <math.h>
#include <stdbool.h>

/* Elsewhere the type is no wider than a double, or is emulated. */
#if defined(__x86_64__) && LDBL_MANT_DIG == 64
#define HAS_EXTENDED true
#else
#define HAS_EXTENDED false
#endif

typedef long double Extended;

/* The numbers within an error of a value. */
typedef struct Ball {
    Extended value;
    Extended error;
} Ball;

/* Whether all numbers of a ball round to one double. */
static inline bool rounds_surely(Ball ball, double *rounded)
{
    *rounded = (double)(ball.value - ball.error) + 0.0;
    return *rounded == (double)(ball.value + ball.error);
}

/* The cross product of two differences of doubles. */
static inline Ball ball_of_cross(const Extended a[2], const Extended b[2])
{
    Extended left = a[0] * b[1];
    Extended right = a[1] * b[0];

    return (Ball){left - right, 2.1L * LDBL_EPSILON * (fabsl(left) + fabsl(right))};
}

#endif
