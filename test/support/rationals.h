/* GMP's rationals as values, and points made of them. */
#ifndef PTLOC_TEST_SUPPORT_RATIONALS_H
#define PTLOC_TEST_SUPPORT_RATIONALS_H

#include <gmp.h>
#include <stdlib.h>

#include "base/random.h"
#include "geometry/rational.h"

#define NUMBERS_MAX (1 << 17)

/* It lives until `numbers_used` is set back to what it was before. */
typedef mpq_srcptr Number;

typedef struct Spot {
    Number x;
    Number y;
} Spot;

static size_t numbers_used;

static inline mpq_ptr fresh_number(void)
{
    static mpq_t pool[NUMBERS_MAX];
    static size_t ready;

    if (numbers_used == NUMBERS_MAX)
        abort();
    if (numbers_used == ready)
        mpq_init(pool[ready++]);
    return pool[numbers_used++];
}

static inline Number apply(void (*operation)(mpq_ptr, Number, Number), Number a, Number b)
{
    mpq_ptr result = fresh_number();

    operation(result, a, b);
    return result;
}

#define plus(a, b) apply(mpq_add, a, b)
#define minus(a, b) apply(mpq_sub, a, b)
#define times(a, b) apply(mpq_mul, a, b)
#define over(a, b) apply(mpq_div, a, b)

static inline Number number(double value)
{
    mpq_ptr result = fresh_number();

    mpq_set_d(result, value);
    return result;
}

static inline Number ratio(double above, double below)
{
    return over(number(above), number(below));
}

static inline Number squared(Number a)
{
    return times(a, a);
}

static inline int sign_of(Number a)
{
    return mpq_sgn(a);
}

static inline Number number_of_exact(Exact a)
{
    mpq_ptr result = fresh_number();
    mp_bitcnt_t shift = (mp_bitcnt_t)abs(a.exponent) * GMP_NUMB_BITS;
    mpz_t limbs;

    mpq_set_z(result, mpz_roinit_n(limbs, a.limbs, a.size));
    (a.exponent < 0 ? mpq_div_2exp : mpq_mul_2exp)(result, result, shift);
    return result;
}

static inline Number number_of_fraction(Fraction a)
{
    return over(number_of_exact(a.numerator), number_of_exact(a.denominator));
}

static inline Exact exact_of_integer(Arena *arena, mpz_srcptr integer)
{
    unsigned char *digits = arena_take(arena, mpz_sizeinbase(integer, 256) + 1);
    size_t count = 0;

    mpz_export(digits, &count, 1, 1, 0, 0, integer);
    Exact size = exact_from_digits(arena, digits, count, 256);

    return mpz_sgn(integer) < 0 ? exact_negate(size) : size;
}

static inline Fraction fraction_of_number(Arena *arena, Number a)
{
    return (Fraction){exact_of_integer(arena, mpq_numref(a)),
                      exact_of_integer(arena, mpq_denref(a))};
}

static inline Spot spot(double x, double y)
{
    return (Spot){number(x), number(y)};
}

static inline Spot spot_minus(Spot a, Spot b)
{
    return (Spot){minus(a.x, b.x), minus(a.y, b.y)};
}

/* a + share b */
static inline Spot spot_along(Spot a, Number share, Spot b)
{
    return (Spot){plus(a.x, times(share, b.x)), plus(a.y, times(share, b.y))};
}

static inline int spot_compare(Spot a, Spot b)
{
    int order = mpq_equal(a.x, b.x) ? mpq_cmp(a.y, b.y) : mpq_cmp(a.x, b.x);

    return COMPARE(order, 0);
}

static inline Number dot(Spot a, Spot b)
{
    return plus(times(a.x, b.x), times(a.y, b.y));
}

/* Twice the signed area of a triangle. */
static inline Number turn(Spot a, Spot b, Spot c)
{
    return minus(times(minus(b.x, a.x), minus(c.y, a.y)), times(minus(b.y, a.y), minus(c.x, a.x)));
}

/* From `least` to `most`, both included. */
static inline int roll(Random *random, int least, int most)
{
    return least + (int)random_below(random, (uint32_t)(most - least + 1));
}

#endif
