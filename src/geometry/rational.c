/* Packing and unpacking rational points. */
#include "geometry/rational.h"

#include <stdlib.h>

#include "base/limits.h"

void fraction_fail_too_long(void)
{
    host_fail(FAULT_LIMIT, "Use at most 1,200 digits in a numerator or denominator.",
              "a fraction has a term of more than %d bits", LIMIT_FRACTION_BITS);
}

static bool is_too_long(Fraction a)
{
    return MAXIMUM(exact_bit_length(a.numerator), exact_bit_length(a.denominator)) >
           LIMIT_FRACTION_BITS;
}

const RationalPoint *rational_point_make(Arena *arena, Fraction x, Fraction y)
{
    x = fraction_reduce(arena, x);
    y = fraction_reduce(arena, y);
    if (is_too_long(x) || is_too_long(y))
        fraction_fail_too_long();
    return rational_point_unreduced(arena, x, y);
}

const RationalPoint *rational_point_unreduced(Arena *arena, Fraction x, Fraction y)
{
    const Exact terms[] = {x.numerator, x.denominator, y.numerator, y.denominator};
    size_t bytes = sizeof(RationalPoint);

    for (size_t i = 0; i < COUNT_OF(terms); i++) {
        assert(abs(terms[i].size) <= INT16_MAX && abs(terms[i].exponent) <= INT16_MAX);
        bytes += (size_t)abs(terms[i].size) * sizeof(mp_limb_t);
    }

    RationalPoint *point = arena_take(arena, bytes);
    mp_limb_t *limbs = point->limbs;
    bool x_exact;
    bool y_exact;

    point->rounded.x = fraction_round(arena, x, &x_exact);
    point->rounded.y = fraction_round(arena, y, &y_exact);
    point->bytes = (uint32_t)bytes;
    point->inexact = (x_exact ? 0U : 1U << AXIS_X) | (y_exact ? 0U : 1U << AXIS_Y);
    for (size_t i = 0; i < COUNT_OF(terms); i++) {
        point->terms[i].size = (int16_t)terms[i].size;
        point->terms[i].exponent = (int16_t)terms[i].exponent;
        memcpy(limbs, terms[i].limbs, (size_t)abs(terms[i].size) * sizeof(mp_limb_t));
        limbs += abs(terms[i].size);
    }
    return point;
}

static Exact term(const RationalPoint *point, int which)
{
    const mp_limb_t *limbs = point->limbs;

    for (int i = 0; i < which; i++)
        limbs += abs(point->terms[i].size);
    return (Exact){limbs, point->terms[which].size, point->terms[which].exponent};
}

Fraction rational_point_coordinate(const RationalPoint *point, Axis axis)
{
    int numerator = axis == AXIS_X ? 0 : 2;

    return (Fraction){term(point, numerator), term(point, numerator + 1)};
}
