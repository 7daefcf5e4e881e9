/* Exact numbers against GMP's rationals, and decimals against the C library's strtod. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/random.h"
#include "format/number.h"
#include "support/check.h"

static void set_from_exact(mpq_t result, Exact a)
{
    mpz_t limbs;

    mpq_set_z(result, mpz_roinit_n(limbs, a.limbs, a.size));
    if (a.exponent >= 0)
        mpq_mul_2exp(result, result, 64 * (mp_bitcnt_t)a.exponent);
    else
        mpq_div_2exp(result, result, 64 * (mp_bitcnt_t)-a.exponent);
}

static bool equals(Exact a, const mpq_t expected)
{
    mpq_t actual;

    mpq_init(actual);
    set_from_exact(actual, a);
    bool equal = mpq_equal(actual, expected);

    mpq_clear(actual);
    return equal && (a.size == 0 || (a.limbs[0] != 0 && a.limbs[abs(a.size) - 1] != 0));
}

/* Few or many bits, of any size or near 1. */
static double random_double(Random *random)
{
    double mantissa = (double)(random_next(random) >> (11 + random_below(random, 53)));
    int power = random_below(random, 2) ? (int)random_below(random, 2045) - 1074
                                        : (int)random_below(random, 130) - 90;

    return ldexp(random_below(random, 2) ? mantissa : -mantissa, power);
}

/* A sum of doubles, in both kinds of number. */
static Exact random_number(Arena *arena, Random *random, mpq_t twin)
{
    Exact sum = EXACT_ZERO;
    mpq_t term;

    mpq_init(term);
    mpq_set_ui(twin, 0, 1);
    for (uint32_t left = 1 + random_below(random, 3); left > 0; left--) {
        double value = random_double(random);

        mpq_set_d(term, value);
        mpq_add(twin, twin, term);
        sum = exact_add(arena, sum, exact_from_double(arena, value));
    }
    mpq_clear(term);
    return sum;
}

static void check_quotient(Arena *arena, Fraction fraction, mpq_t expected)
{
    Fraction reduced = fraction_reduce(arena, fraction);
    mpq_t term;

    mpq_init(term);
    mpq_set_z(term, mpq_numref(expected));
    CHECK(equals(reduced.numerator, term));
    mpq_set_z(term, mpq_denref(expected));
    CHECK(equals(reduced.denominator, term));
    mpq_clear(term);
}

static void arithmetic_agrees_with_gmp(void)
{
    Random random = {3};
    mpq_t p;
    mpq_t q;
    mpq_t result;
    Arena arena;

    mpq_inits(p, q, result, NULL);
    arena_init(&arena);
    for (int round = 0; round < 20000; round++) {
        Exact a = random_number(&arena, &random, p);
        Exact b = random_number(&arena, &random, q);

        CHECK(equals(a, p));
        CHECK(exact_compare(a, b) == COMPARE(mpq_cmp(p, q), 0));
        CHECK(exact_sign(exact_subtract(&arena, a, a)) == 0);
        mpq_sub(result, p, q);
        CHECK(equals(exact_subtract(&arena, a, b), result));
        mpq_mul(result, p, q);
        CHECK(equals(exact_multiply(&arena, a, b), result));
        if (exact_sign(b) > 0) {
            mpq_div(result, p, q);
            check_quotient(&arena, (Fraction){a, b}, result);
        }
        arena_release(&arena);
    }
    mpq_clears(p, q, result, NULL);
}

/* The hardware's division and addition round to nearest, ties to even, through all ranges. */
static void rounding_agrees_with_the_hardware(void)
{
    Random random = {4};
    Arena arena;

    arena_init(&arena);
    for (int round = 0; round < 200000; round++) {
        double x = random_double(&random);
        double y = fabs(random_double(&random));
        Exact a = exact_from_double(&arena, x);
        Exact b = exact_from_double(&arena, y);
        Exact sum = exact_add(&arena, a, b);
        bool exact;

        CHECK_THAT(y == 0 || fraction_round(&arena, (Fraction){a, b}, &exact) == x / y, "%a / %a",
                   x, y);
        CHECK_THAT(fraction_round(&arena, (Fraction){sum, EXACT_ONE}, &exact) == x + y, "%a + %a",
                   x, y);
        CHECK(exact ==
              (isfinite(x + y) && exact_compare(exact_from_double(&arena, x + y), sum) == 0));
        arena_release(&arena);
    }
}

static void check_decimal(const char *text)
{
    Scanner scanner = scanner_make(text, strlen(text), "the number", "");
    Number number = scanner_number(&scanner);
    double expected = strtod(text, NULL);
    bool exact;
    Arena arena;

    arena_init(&arena);
    CHECK_THAT(number_to_double(&number) == expected, "%s", text);
    CHECK_THAT(fraction_round(&arena, number_to_fraction(&arena, &number, &scanner), &exact) ==
                   expected,
               "%s", text);
    arena_release(&arena);
}

static void decimals_mean_the_nearest_double(void)
{
    static const char *const borders[] = {"9007199254740993",
                                          "9007199254740995",
                                          "2.4703282292062327e-324",
                                          "2.4703282292062328e-324",
                                          "1.7976931348623158e308",
                                          "1.7976931348623159e308",
                                          "2.2250738585072011e-308",
                                          "1e23",
                                          "-.5",
                                          "+5.",
                                          "000.000"};
    Random random = {5};

    for (size_t i = 0; i < COUNT_OF(borders); i++)
        check_decimal(borders[i]);
    for (int round = 0; round < 50000; round++) {
        char text[64];
        int range = round % 2 ? 25 : 340;
        unsigned long long places = random_next(&random) >> round % 64;
        unsigned whole = random_below(&random, 200);

        snprintf(text, sizeof(text), "%u.%llue%d", whole, places,
                 (int)random_below(&random, 2 * range) - range);
        check_decimal(text);
    }
}

int main(void)
{
    RUN(arithmetic_agrees_with_gmp);
    RUN(rounding_agrees_with_the_hardware);
    RUN(decimals_mean_the_nearest_double);
    return tests_status();
}
