/* Arithmetic on exact numbers, and their conversion from and to doubles and digits. */
#include "geometry/exact.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#define LIMB_BITS 64

/* The smallest double is 2^DOUBLE_LEAST_POWER. */
#define DOUBLE_LEAST_POWER (DBL_MIN_EXP - DBL_MANT_DIG)

static const mp_limb_t one_limb = 1;

const Exact EXACT_ZERO = {&one_limb, 0, 0};
const Exact EXACT_ONE = {&one_limb, 1, 0};

static mp_limb_t *take_limbs(Arena *arena, mp_size_t count)
{
    return arena_take(arena, (size_t)count * sizeof(mp_limb_t));
}

static Exact normalize(const mp_limb_t *limbs, mp_size_t count, int32_t exponent, bool negative)
{
    while (count > 0 && limbs[count - 1] == 0)
        count--;
    if (count == 0)
        return EXACT_ZERO;
    for (; limbs[0] == 0; limbs++) {
        count--;
        exponent++;
    }
    return (Exact){limbs, (int32_t)(negative ? -count : count), exponent};
}

/* The exponent of the limb after the highest. */
static int32_t top_of(Exact a)
{
    return a.exponent + abs(a.size);
}

/* A writable copy of |a|, with zeros around it to span the exponents from `low` up to `high`. */
static mp_limb_t *spread(Arena *arena, Exact a, int32_t low, int32_t high)
{
    mp_limb_t *limbs = take_limbs(arena, high - low);

    for (int32_t at = low; at < high; at++)
        limbs[at - low] = at >= a.exponent && at < top_of(a) ? a.limbs[at - a.exponent] : 0;
    return limbs;
}

static Exact from_shifted_limb(Arena *arena, mp_limb_t limb, int64_t power, bool negative)
{
    int64_t shift = power & (LIMB_BITS - 1);
    mp_limb_t *limbs = take_limbs(arena, 2);

    limbs[0] = limb << shift;
    limbs[1] = shift ? limb >> (LIMB_BITS - shift) : 0;
    return normalize(limbs, 2, (int32_t)((power - shift) / LIMB_BITS), negative);
}

Exact exact_from_double(Arena *arena, double value)
{
    const uint64_t hidden_bit = UINT64_C(1) << (DBL_MANT_DIG - 1);
    uint64_t bits;

    memcpy(&bits, &value, sizeof(bits));
    uint64_t mantissa = bits & (hidden_bit - 1);
    int64_t biased = (int64_t)(bits >> (DBL_MANT_DIG - 1)) & 0x7FF;

    if (biased == 0)
        return from_shifted_limb(arena, mantissa, DOUBLE_LEAST_POWER, value < 0);
    return from_shifted_limb(arena, mantissa | hidden_bit, DOUBLE_LEAST_POWER + biased - 1,
                             value < 0);
}

Exact exact_power_of_two(Arena *arena, int64_t power)
{
    return from_shifted_limb(arena, 1, power, false);
}

Exact exact_from_digits(Arena *arena, const unsigned char *digits, size_t count, int base)
{
    if (count == 0)
        return EXACT_ZERO;
    mp_limb_t *limbs = take_limbs(arena, (mp_size_t)(count / sizeof(mp_limb_t) + 2));

    return normalize(limbs, mpn_set_str(limbs, digits, count, base), 0, false);
}

void exact_to_digits(Arena *arena, Exact integer, int base, Bytes *digits)
{
    if (integer.size == 0)
        return;
    const size_t decimal_digits_per_limb = 20;
    int32_t size = top_of(integer);
    unsigned char *values = arena_take(arena, (size_t)size * decimal_digits_per_limb + 1);
    size_t count = mpn_get_str(values, base, spread(arena, integer, 0, size + 1), size);

    for (; values[0] == 0; values++)
        count--;
    vector_append(digits, values, count);
}

int64_t exact_bit_length(Exact a)
{
    if (a.size == 0)
        return 0;
    return (int64_t)top_of(a) * LIMB_BITS - __builtin_clzll(a.limbs[abs(a.size) - 1]);
}

/* Compares |a| with |b|. Neither may be zero. */
static int compare_magnitudes(Exact a, Exact b)
{
    if (top_of(a) != top_of(b))
        return COMPARE(top_of(a), top_of(b));
    int32_t i = abs(a.size) - 1;
    int32_t j = abs(b.size) - 1;

    for (; i >= 0 && j >= 0; i--, j--) {
        if (a.limbs[i] != b.limbs[j])
            return COMPARE(a.limbs[i], b.limbs[j]);
    }
    return COMPARE(i, j);
}

int exact_compare(Exact a, Exact b)
{
    if (exact_sign(a) != exact_sign(b) || a.size == 0)
        return COMPARE(a.size, b.size);
    return exact_sign(a) * compare_magnitudes(a, b);
}

Exact exact_add(Arena *arena, Exact a, Exact b)
{
    if (a.size == 0 || b.size == 0)
        return a.size == 0 ? b : a;
    if (compare_magnitudes(a, b) < 0)
        return exact_add(arena, b, a);
    int32_t low = a.exponent < b.exponent ? a.exponent : b.exponent;
    int32_t high = top_of(a) + 1;
    mp_limb_t *sum = spread(arena, a, low, high);
    mp_limb_t *from_b = sum + (b.exponent - low);

    if (exact_sign(a) == exact_sign(b))
        mpn_add(from_b, from_b, high - b.exponent, b.limbs, abs(b.size));
    else
        mpn_sub(from_b, from_b, high - b.exponent, b.limbs, abs(b.size));
    return normalize(sum, high - low, low, a.size < 0);
}

Exact exact_subtract(Arena *arena, Exact a, Exact b)
{
    return exact_add(arena, a, exact_negate(b));
}

static bool is_one(Exact a)
{
    return a.size == 1 && a.exponent == 0 && a.limbs[0] == 1;
}

Exact exact_multiply(Arena *arena, Exact a, Exact b)
{
    if (a.size == 0 || is_one(b))
        return a;
    if (b.size == 0 || is_one(a))
        return b;
    if (abs(a.size) < abs(b.size))
        return exact_multiply(arena, b, a);
    mp_size_t size = abs(a.size) + abs(b.size);
    mp_limb_t *product = take_limbs(arena, size);

    mpn_mul(product, a.limbs, abs(a.size), b.limbs, abs(b.size));
    return normalize(product, size, a.exponent + b.exponent, (a.size < 0) != (b.size < 0));
}

Exact exact_determinant(Arena *arena, Exact a, Exact b, Exact c, Exact d)
{
    return exact_subtract(arena, exact_multiply(arena, a, d), exact_multiply(arena, b, c));
}

Exact exact_scale(Arena *arena, Exact a, int64_t power)
{
    return exact_multiply(arena, a, exact_power_of_two(arena, power));
}

Exact exact_midpoint(Arena *arena, Exact a, Exact b)
{
    return exact_scale(arena, exact_add(arena, a, b), -1);
}

double exact_approximate(Exact a, int64_t power)
{
    const int64_t far = 4 * (int64_t)DBL_MAX_EXP;
    int32_t size = abs(a.size);

    if (size == 0)
        return 0;
    double top = (double)a.limbs[size - 1] + (size > 1 ? (double)a.limbs[size - 2] * 0x1p-64 : 0);
    int64_t shift = (int64_t)(top_of(a) - 1) * LIMB_BITS - power;

    return ldexp(exact_sign(a) * top, (int)(shift < -far ? -far : shift > far ? far : shift));
}

void exact_pack(Words *words, Exact a)
{
    vector_push(words, (uint64_t)(uint32_t)a.size << 32 | (uint32_t)a.exponent);
    vector_append(words, a.limbs, (size_t)abs(a.size));
}

Exact exact_unpack(const uint64_t **cursor)
{
    Exact a = {(const mp_limb_t *)*cursor + 1, (int32_t)(**cursor >> 32), (int32_t) * *cursor};

    *cursor += 1 + abs(a.size);
    return a;
}

Exact exact_copy(Arena *arena, Exact a)
{
    a.limbs = spread(arena, a, a.exponent, top_of(a));
    return a;
}

Fraction fraction_copy(Arena *arena, Fraction a)
{
    return (Fraction){exact_copy(arena, a.numerator), exact_copy(arena, a.denominator)};
}

int fraction_compare(Arena *arena, Fraction a, Fraction b)
{
    return exact_compare(exact_multiply(arena, a.numerator, b.denominator),
                         exact_multiply(arena, b.numerator, a.denominator));
}

Fraction fraction_add(Arena *arena, Fraction a, Fraction b)
{
    return (Fraction){exact_add(arena, exact_multiply(arena, a.numerator, b.denominator),
                                exact_multiply(arena, b.numerator, a.denominator)),
                      exact_multiply(arena, a.denominator, b.denominator)};
}

Exact fraction_truncate(Arena *arena, Fraction a, bool *exact)
{
    *exact = true;
    if (a.numerator.size == 0)
        return EXACT_ZERO;

    /* With n limbs more than the divisor, the dividend gives a quotient of at least n limbs. */
    int32_t divisor_size = a.denominator.size;
    int32_t least_size = divisor_size + TRUNCATION_BITS / LIMB_BITS + 1;
    int32_t size = abs(a.numerator.size) > least_size ? abs(a.numerator.size) : least_size;
    int32_t low = top_of(a.numerator) - size;
    mp_limb_t *rest = spread(arena, a.numerator, low, low + size);
    mp_limb_t *quotient = take_limbs(arena, size - divisor_size + 1);

    mpn_tdiv_qr(quotient, rest, 0, rest, size, a.denominator.limbs, divisor_size);
    *exact = mpn_zero_p(rest, divisor_size);
    return normalize(quotient, size - divisor_size + 1, low - a.denominator.exponent,
                     a.numerator.size < 0);
}

double fraction_round(Arena *arena, Fraction a, bool *exact)
{
    Exact quotient = fraction_truncate(arena, a, exact);

    if (quotient.size == 0)
        return 0.0;

    /* `top` gets the highest 64 bits, and `sticky` says whether anything lies below them. */
    int32_t size = abs(quotient.size);
    int spare = __builtin_clzll(quotient.limbs[size - 1]);
    mp_limb_t second = size > 1 ? quotient.limbs[size - 2] : 0;
    uint64_t top = quotient.limbs[size - 1] << spare | (spare ? second >> (LIMB_BITS - spare) : 0);
    bool sticky = !*exact || size > 2 || second << spare != 0;
    int64_t length = exact_bit_length(quotient);
    int64_t kept = length >= DBL_MIN_EXP ? DBL_MANT_DIG : length - DOUBLE_LEAST_POWER;

    if (kept < 0 || length > DBL_MAX_EXP) {
        *exact = false;
        return kept < 0 ? 0.0 : exact_sign(quotient) * HUGE_VAL;
    }
    const uint64_t half = UINT64_C(1) << (LIMB_BITS - 1);
    uint64_t mantissa = kept ? top >> (LIMB_BITS - kept) : 0;
    uint64_t dropped = top << kept;

    if (dropped > half || (dropped == half && (sticky || mantissa % 2 == 1)))
        mantissa++;
    *exact = dropped == 0 && !sticky;

    /* Adding zero turns a negative zero into zero. */
    return exact_sign(quotient) * ldexp((double)mantissa, (int)(length - kept)) + 0.0;
}

/* Writes a number other than zero as an odd integer times 2^*power. */
static Exact odd_part(Arena *arena, Exact a, int64_t *power)
{
    *power = (int64_t)a.exponent * LIMB_BITS + __builtin_ctzll(a.limbs[0]);
    return exact_scale(arena, a, -*power);
}

/* Both numbers must be odd positive integers. */
static Exact greatest_common_divisor(Arena *arena, Exact a, Exact b)
{
    if (compare_magnitudes(a, b) < 0)
        return greatest_common_divisor(arena, b, a);
    mp_limb_t *divisor = take_limbs(arena, b.size);
    mp_size_t size = mpn_gcd(divisor, spread(arena, a, 0, a.size + 1), a.size,
                             spread(arena, b, 0, b.size + 1), b.size);

    return normalize(divisor, size, 0, false);
}

Exact exact_common_factor(Arena *arena, Exact a, Exact b)
{
    int64_t power;

    if (a.size == 0 || b.size == 0)
        return a.size == b.size ? a : odd_part(arena, exact_abs(a.size ? a : b), &power);
    return greatest_common_divisor(arena, odd_part(arena, exact_abs(a), &power),
                                   odd_part(arena, exact_abs(b), &power));
}

Exact exact_divide(Arena *arena, Exact a, Exact b)
{
    int64_t power;
    bool exact;

    b = odd_part(arena, b, &power);
    return exact_scale(arena, fraction_truncate(arena, (Fraction){a, b}, &exact), -power);
}

bool exact_square_root(Arena *arena, Exact a, Exact *root)
{
    *root = a;
    if (a.size == 0)
        return true;
    mp_limb_t *limbs = take_limbs(arena, a.size);
    bool is_square = mpn_sqrtrem(limbs, NULL, a.limbs, a.size) == 0;

    *root = exact_scale(arena, normalize(limbs, (a.size + 1) / 2, 0, false),
                        (int64_t)a.exponent * (LIMB_BITS / 2));
    return is_square;
}

Fraction fraction_reduce(Arena *arena, Fraction a)
{
    if (a.numerator.size == 0)
        return (Fraction){EXACT_ZERO, EXACT_ONE};
    int64_t twos_above;
    int64_t twos_below;
    bool exact;
    Exact above = odd_part(arena, a.numerator, &twos_above);
    Exact below = odd_part(arena, a.denominator, &twos_below);
    Exact divisor = greatest_common_divisor(arena, exact_abs(above), below);
    Exact twos = exact_power_of_two(arena, llabs(twos_above - twos_below));

    above = fraction_truncate(arena, (Fraction){above, divisor}, &exact);
    below = fraction_truncate(arena, (Fraction){below, divisor}, &exact);
    if (twos_above > twos_below)
        return (Fraction){exact_multiply(arena, above, twos), below};
    return (Fraction){above, exact_multiply(arena, below, twos)};
}
