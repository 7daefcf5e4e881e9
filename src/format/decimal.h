/* The double nearest to a decimal of up to 19 digits, without the C library. */
#ifndef PTLOC_FORMAT_DECIMAL_H
#define PTLOC_FORMAT_DECIMAL_H

#include <float.h>

#include "base/vector.h"

#define DECIMAL_PLACES_MAX 19

/*
 * The quotient keeps at least 61 bits, and its last is set if there is a remainder. So converting
 * it rounds as the exact quotient would.
 */
static inline double divide_rounded(uint64_t above, uint64_t below)
{
    int above_zeros = __builtin_clzll(above);
    int below_zeros = __builtin_clzll(below);
    unsigned __int128 dividend = (unsigned __int128)(above << above_zeros) << 62;
    uint64_t divisor = below << below_zeros;
    uint64_t quotient = (uint64_t)(dividend / divisor);
    uint64_t bits = (uint64_t)(DBL_MAX_EXP - 1 - 62 + below_zeros - above_zeros)
                    << (DBL_MANT_DIG - 1);
    double scale;

    memcpy(&scale, &bits, sizeof(scale));
    return (double)(int64_t)(quotient | ((uint64_t)dividend != quotient * divisor)) * scale;
}

/*
 * Rounds an integer times a power of ten. Returns false if that takes more than one operation on
 * exact doubles, or one division of integers.
 */
static inline bool decimal_round_quickly(uint64_t integer, int64_t exponent, bool is_negative,
                                         double *value)
{
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    static const double signs[] = {1, -1};
    const int64_t count = (int64_t)COUNT_OF(powers);
    double size;

    if (integer <= UINT64_C(1) << DBL_MANT_DIG && exponent > -count && exponent < count)
        size = exponent < 0 ? (double)(int64_t)integer / powers[-exponent]
                            : (double)(int64_t)integer * powers[exponent];
    else if (integer != 0 && exponent <= 0 && exponent >= -DECIMAL_PLACES_MAX)
        size = divide_rounded(integer, (uint64_t)powers[-exponent]);
    else
        return false;
    *value = size * signs[is_negative];
    return true;
}

#endif
