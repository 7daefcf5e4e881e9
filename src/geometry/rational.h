/*
 * Points with rational coordinates, in one flat block of memory.
 *
 * The block is part of the stored format, both of exact_point and of maps. Equal points have
 * equal bytes.
 */
#ifndef PTLOC_GEOMETRY_RATIONAL_H
#define PTLOC_GEOMETRY_RATIONAL_H

#include <math.h>

#include "geometry/exact.h"

typedef struct Vec2 {
    double x;
    double y;
} Vec2;

static inline bool vec2_equal(Vec2 a, Vec2 b)
{
    return a.x == b.x && a.y == b.y;
}

static inline bool is_finite_point(Vec2 a)
{
    return isfinite(a.x) && isfinite(a.y);
}

typedef enum Axis {
    AXIS_X,
    AXIS_Y
} Axis;

static inline double vec2_get(Vec2 a, Axis axis)
{
    return axis == AXIS_X ? a.x : a.y;
}

typedef struct RationalPoint {
    Vec2 rounded;     /* rounded to nearest; infinite past the range of doubles */
    uint32_t bytes;   /* the size of the whole block, a multiple of 8 */
    uint32_t inexact; /* bit `axis` is set if `rounded` is not that coordinate itself */
    struct {
        int16_t size;
        int16_t exponent;
    } terms[4];        /* as in Exact: the numerator and denominator of x, then of y */
    mp_limb_t limbs[]; /* the limbs of the terms, in that order */
} RationalPoint;

/* Reduces the coordinates, and fails if they are past the limit. The arena owns the result. */
const RationalPoint *rational_point_make(Arena *arena, Fraction x, Fraction y);

/* The same without reducing, and without a limit, for a point that only predicates will see. */
const RationalPoint *rational_point_unreduced(Arena *arena, Fraction x, Fraction y);

/* A coordinate, in the terms that the point has. It borrows the point's memory. */
Fraction rational_point_coordinate(const RationalPoint *point, Axis axis);

/* Raises the error for a number with too many digits. */
_Noreturn void fraction_fail_too_long(void);

static inline Fraction fraction_from_double(Arena *arena, double value)
{
    return (Fraction){exact_from_double(arena, value), EXACT_ONE};
}

#endif
