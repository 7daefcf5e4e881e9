/*
 * Doubles with an exponent of their own, for areas, which can be far outside the range of doubles.
 * Within that range every operation rounds exactly as it does on doubles.
 */
#ifndef PTLOC_GEOMETRY_WIDE_H
#define PTLOC_GEOMETRY_WIDE_H

#include <math.h>

/* The number mantissa * 2^power. The mantissa is 0, or its magnitude is from 1/2 up to 1. */
typedef struct Wide {
    double mantissa;
    int power;
} Wide;

/* value * 2^power, for a finite value. */
static inline Wide wide_make(double value, int power)
{
    Wide wide;

    wide.mantissa = frexp(value, &wide.power);
    wide.power += power;
    return wide;
}

static inline Wide wide_times(Wide a, double factor)
{
    return wide_make(a.mantissa * factor, a.power);
}

static inline Wide wide_add(Wide a, Wide b)
{
    if (a.mantissa == 0 || b.mantissa == 0)
        return a.mantissa == 0 ? b : a;
    int power = a.power > b.power ? a.power : b.power;

    return wide_make(ldexp(a.mantissa, a.power - power) + ldexp(b.mantissa, b.power - power),
                     power);
}

/* The nearest double, which may be 0 or infinite. */
static inline double wide_round(Wide a)
{
    return ldexp(a.mantissa, a.power);
}

#endif
