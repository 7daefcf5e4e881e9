/* Roots of polynomials that are made from known factors, and their rounding, against GMP. */
#include <float.h>
#include <math.h>

#include "geometry/root.h"
#include "support/check.h"
#include "support/rationals.h"

/* centre + side sqrt(square). The square is 0, or twice that of a rational. */
typedef struct Surd {
    Number centre;
    int side;
    Number square;
} Surd;

typedef struct Sample {
    Polynomial polynomial;
    int count;
    Surd known[POLYNOMIAL_DEGREE_MAX]; /* distinct */
    Root found[POLYNOMIAL_DEGREE_MAX];
} Sample;

/* The sign of a + side sqrt(square). */
static int sign_of_sum(Number a, int side, Number square)
{
    if (side == 0 || sign_of(a) != -side)
        return side ? side : sign_of(a);
    return side * sign_of(minus(square, squared(a)));
}

static int surd_compare(Surd a, Number value)
{
    return sign_of_sum(minus(a.centre, value), a.side, a.square);
}

static Number power_of_two(int power)
{
    return times(number(ldexp(1, power / 2)), number(ldexp(1, power - power / 2)));
}

/* Often a double, or halfway between two, or very near to either. */
static Number random_number(Random *random, int power)
{
    static const int steps[] = {0, 0, -52, -53, -54, -100, -300};
    int step = steps[random_below(random, COUNT_OF(steps))];
    int whole = roll(random, -3, 3);
    Number near = times(power_of_two(step), ratio(roll(random, -3, 3), step % 3 ? 1 : 3));

    return times(power_of_two(power), plus(number(whole), near));
}

static void add_factor(Arena *arena, Sample *sample, Number constant, Number linear, Number square)
{
    Fraction terms[] = {fraction_of_number(arena, constant), fraction_of_number(arena, linear),
                        fraction_of_number(arena, square)};
    Exact cleared[3];

    for (int i = 0; i < 3; i++)
        cleared[i] = exact_multiply(
            arena, terms[i].numerator,
            exact_multiply(arena, terms[(i + 1) % 3].denominator, terms[(i + 2) % 3].denominator));
    sample->polynomial = polynomial_multiply(arena, sample->polynomial,
                                             polynomial_make(cleared[0], cleared[1], cleared[2]));
}

static void add_known(Sample *sample, Surd root)
{
    for (int i = 0; i < sample->count; i++) {
        Surd other = sample->known[i];

        if (other.side == root.side && mpq_equal(other.centre, root.centre) &&
            mpq_equal(other.square, root.square))
            return;
    }
    sample->known[sample->count++] = root;
}

/* Factors are drawn from few numbers, so that they repeat within a sample and between two. */
static Sample random_sample(Arena *arena, Random *random, const Number choices[3])
{
    Sample sample = {.polynomial = polynomial_make(EXACT_ONE, EXACT_ZERO, EXACT_ZERO)};

    for (int degree = roll(random, 1, 4); sample.polynomial.degree < degree;) {
        Number centre = choices[roll(random, 0, 2)];
        Number square = times(number(2), squared(minus(choices[roll(random, 0, 1)], centre)));
        int kind = degree - sample.polynomial.degree > 1 ? roll(random, -1, 1) : 0;

        if (kind == 0 || sign_of(square) == 0) {
            add_factor(arena, &sample, centre, number(-1), number(0));
            add_known(&sample, (Surd){centre, 0, number(0)});
            continue;
        }
        add_factor(arena, &sample, minus(squared(centre), times(number(kind), square)),
                   times(number(-2), centre), number(1));
        for (int side = -1; kind > 0 && side <= 1; side += 2)
            add_known(&sample, (Surd){centre, side, square});
    }
    return sample;
}

/* The known root that alone lies in the interval of a found one, or NULL. */
static const Surd *identify(const Sample *sample, const Root *root)
{
    const Surd *inside = NULL;
    int count = 0;

    for (int i = 0; i < sample->count; i++) {
        if (surd_compare(sample->known[i], number_of_exact(root->least)) >= 0 &&
            surd_compare(sample->known[i], number_of_exact(root->most)) <= 0) {
            inside = &sample->known[i];
            count++;
        }
    }
    return count == 1 ? inside : NULL;
}

static void check_rounding(const Root *root, Surd known)
{
    bool exact;
    double rounded = root_round(root, &exact);
    uint64_t bits;

    memcpy(&bits, &rounded, sizeof(bits));
    CHECK(exact == (surd_compare(known, number(rounded)) == 0));
    CHECK(rounded != 0 || !signbit(rounded));
    for (int way = -1; way <= 1; way += 2) {
        Number sum = plus(number(rounded), number(nextafter(rounded, way * HUGE_VAL)));
        int beyond = way * surd_compare(known, over(sum, number(2)));

        CHECK_THAT(beyond < 0 || (beyond == 0 && bits % 2 == 0), "%a is not nearest", rounded);
    }
}

/* Whether a value is the root less a number, to the promised bits. */
static bool is_near(Surd known, Number less, Number value)
{
    Number slack = times(value, power_of_two(-ROOT_VALUE_BITS));
    Number sum = plus(less, value);

    return sign_of(value) == 0
               ? surd_compare(known, less) == 0
               : surd_compare(known, minus(sum, slack)) != surd_compare(known, plus(sum, slack));
}

static void check_against_rational(Arena *arena, const Root *root, Surd known, Number value)
{
    Fraction fraction = fraction_of_number(arena, value);
    Root other = root_of_fraction(arena, fraction);
    Polynomial line =
        polynomial_make(exact_negate(fraction.numerator), fraction.denominator, EXACT_ZERO);
    int order = surd_compare(known, value);

    CHECK(root_compare(root, &other) == order && root_compare(&other, root) == -order);
    CHECK(root_sign_of(root, &line) == order);
    CHECK(is_near(
        known, value,
        number_of_fraction((Fraction){root_value_of(arena, *root, &line), fraction.denominator})));
    if (order > 0)
        CHECK(is_near(known, value, number_of_exact(root_distance(arena, other, *root))));
}

static void check_root(Arena *arena, const Root *root, Surd known, const Number choices[3])
{
    Words words = {0};
    Fraction value;

    root_pack(&words, root);
    Root stored = root_unpack(words.items);

    check_rounding(&stored, known);
    for (int i = 0; i < 3; i++)
        check_against_rational(arena, &stored, known, choices[i]);
    if (root_to_fraction(arena, stored, &value))
        CHECK(surd_compare(known, number_of_fraction(value)) == 0);
    else
        CHECK(known.side != 0 ||
              exact_bit_length(root->polynomial.terms[root->polynomial.degree]) > 4096);
    vector_free(&words);
}

static bool find_and_check(Arena *arena, Sample *sample, const Number choices[3])
{
    if (!CHECK(roots_find(arena, sample->polynomial, -DBL_MAX, DBL_MAX, sample->found) ==
               sample->count))
        return false;
    for (int i = 0; i < sample->count; i++) {
        const Surd *known = identify(sample, &sample->found[i]);

        if (!CHECK(known) || !known)
            return false;
        check_root(arena, &sample->found[i], *known, choices);
        CHECK(i == 0 || root_compare(&sample->found[i - 1], &sample->found[i]) < 0);
    }
    return true;
}

/* A number between two roots proves their order. */
static void check_order(Arena *arena, const Root *a, Surd first, const Root *b, Surd second)
{
    int order = root_compare(a, b);

    CHECK(root_compare(b, a) == -order);
    if (order == 0) {
        CHECK(first.side == second.side && mpq_equal(first.centre, second.centre) &&
              mpq_equal(first.square, second.square));
        return;
    }
    Number between = number_of_exact(root_between(arena, order < 0 ? *a : *b, order < 0 ? *b : *a));

    CHECK(surd_compare(first, between) == order && surd_compare(second, between) == -order);
}

static void roots_are_found_ordered_and_rounded(void)
{
    static const int powers[] = {0, 0, 0, 30, -70, 1000, -1000, -1074};
    Random random = {scramble(run_seed())};
    Arena arena;

    arena_init(&arena);
    for (unsigned round = 0; round < 600 * run_rounds(); round++) {
        int power = powers[round % COUNT_OF(powers)];
        Number choices[3];

        numbers_used = 0;
        for (int i = 0; i < 3; i++)
            choices[i] = random_number(&random, roll(&random, 0, 15) ? power : 0);
        Sample a = random_sample(&arena, &random, choices);
        Sample b = random_sample(&arena, &random, choices);
        bool are_right = find_and_check(&arena, &a, choices) && find_and_check(&arena, &b, choices);

        for (int i = 0; are_right && i < a.count; i++) {
            for (int j = 0; j < b.count; j++)
                check_order(&arena, &a.found[i], *identify(&a, &a.found[i]), &b.found[j],
                            *identify(&b, &b.found[j]));
        }
        arena_release(&arena);
    }
}

static void a_range_holds_its_upper_end_only(void)
{
    Root roots[POLYNOMIAL_DEGREE_MAX];
    Polynomial p = polynomial_make(exact_negate(EXACT_ONE), EXACT_ZERO, EXACT_ONE);
    Arena arena;

    arena_init(&arena);
    CHECK(roots_find(&arena, p, -1, 1, roots) == 1 && root_compare_exact(roots, EXACT_ONE) == 0);
    CHECK(roots_find(&arena, p, -1, 3, roots) == 1 && root_compare_exact(roots, EXACT_ONE) == 0);
    CHECK(roots_find(&arena, p, 1, 1, roots) == 0);
    CHECK(roots_find(&arena, polynomial_multiply(&arena, p, p), -2, 1, roots) == 2);
    arena_release(&arena);
}

int main(void)
{
    RUN(roots_are_found_ordered_and_rounded);
    RUN(a_range_holds_its_upper_end_only);
    return tests_status();
}
