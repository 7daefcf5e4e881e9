/*
 * Exact numbers: integers times a power of two, which include every finite double.
 *
 * Values are immutable, and their digits live in the Arena that made them. Only GMP's low-level
 * functions are used, on that memory. So there is no GMP object that an error could leak, and
 * nothing depends on GMP's process-wide allocator beyond the span of one call.
 */
#ifndef PTLOC_GEOMETRY_EXACT_H
#define PTLOC_GEOMETRY_EXACT_H

#include <gmp.h>
#include <stdlib.h>

#include "base/arena.h"
#include "base/vector.h"

_Static_assert(GMP_NUMB_BITS == 64, "ptloc needs a 64-bit platform");

/* The number limbs * 2^(64 exponent). Neither end limb is zero, so each value has one form. */
typedef struct Exact {
    const mp_limb_t *limbs;
    int32_t size; /* the number of limbs, with the sign of the value */
    int32_t exponent;
} Exact;

/* A quotient whose denominator is positive. */
typedef struct Fraction {
    Exact numerator;
    Exact denominator;
} Fraction;

extern const Exact EXACT_ZERO;
extern const Exact EXACT_ONE;

static inline int exact_sign(Exact a)
{
    return COMPARE(a.size, 0);
}

static inline Exact exact_negate(Exact a)
{
    a.size = -a.size;
    return a;
}

static inline Exact exact_abs(Exact a)
{
    return a.size < 0 ? exact_negate(a) : a;
}

Exact exact_from_double(Arena *arena, double value);
Exact exact_power_of_two(Arena *arena, int64_t power);

/* An integer from its digits' values, the most significant first, in a base up to 256. */
Exact exact_from_digits(Arena *arena, const unsigned char *digits, size_t count, int base);

/* Appends the values of an integer's digits, in base 10 or 256. Zero has none. */
void exact_to_digits(Arena *arena, Exact integer, int base, Bytes *digits);

/* The least n with |a| < 2^n, and 0 for zero. */
int64_t exact_bit_length(Exact a);

int exact_compare(Exact a, Exact b);
Exact exact_add(Arena *arena, Exact a, Exact b);
Exact exact_subtract(Arena *arena, Exact a, Exact b);
Exact exact_multiply(Arena *arena, Exact a, Exact b);

/* ad - bc */
Exact exact_determinant(Arena *arena, Exact a, Exact b, Exact c, Exact d);

/* a * 2^power */
Exact exact_scale(Arena *arena, Exact a, int64_t power);
Exact exact_midpoint(Arena *arena, Exact a, Exact b);

/* a / 2^power, to within two units in the last place unless it leaves the range of doubles. */
double exact_approximate(Exact a, int64_t power);

/* The greatest odd integer that divides both, powers of two aside; 0 if both are 0. */
Exact exact_common_factor(Arena *arena, Exact a, Exact b);

/* a / b for a positive b. The quotient must be a number that an Exact can hold. */
Exact exact_divide(Arena *arena, Exact a, Exact b);

/* Takes the square root of a number that is not negative. Returns false if it is irrational. */
bool exact_square_root(Arena *arena, Exact a, Exact *root);

typedef VECTOR(uint64_t) Words;

/*
 * These store a number in flat memory, and read it back. An unpacked number borrows that memory,
 * and the cursor moves past it.
 */
void exact_pack(Words *words, Exact a);
Exact exact_unpack(const uint64_t **cursor);

/* The same number in another arena. */
Exact exact_copy(Arena *arena, Exact a);
Fraction fraction_copy(Arena *arena, Fraction a);

int fraction_compare(Arena *arena, Fraction a, Fraction b);

/* The sum, not reduced. */
Fraction fraction_add(Arena *arena, Fraction a, Fraction b);

/* The same value as a quotient of coprime integers. */
Fraction fraction_reduce(Arena *arena, Fraction a);

/*
 * The value, truncated towards zero by less than one part in 2^TRUNCATION_BITS. Sets *exact if
 * nothing was lost.
 */
#define TRUNCATION_BITS 128
Exact fraction_truncate(Arena *arena, Fraction a, bool *exact);

/* The nearest double, ties to even, or an infinity. Sets *exact if that is the value itself. */
double fraction_round(Arena *arena, Fraction a, bool *exact);

#endif
