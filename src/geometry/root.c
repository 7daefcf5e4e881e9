/* Isolating roots by bisection, narrowing them by Newton's method, and comparing them. */
#include "geometry/root.h"

#include <float.h>
#include <math.h>

#include "base/limits.h"
#include "base/sort.h"

/* A root is narrowed to this many bits, or for this many steps. Only speed depends on either. */
#define NARROW_BITS 96
#define NARROW_STEPS_MAX 200

/* Newton's steps go this much too far, so that both ends of the interval close in. */
#define OVERSHOOT (1 + 0x1p-30)

Root root_of_exact(Exact value)
{
    return (Root){polynomial_make(exact_negate(value), EXACT_ONE, EXACT_ZERO), value, value};
}

Root root_of_fraction(Arena *arena, Fraction value)
{
    bool exact;
    Exact cut = fraction_truncate(arena, value, &exact);
    Exact slack = exact_power_of_two(arena, exact_bit_length(cut) - NARROW_BITS);

    if (exact)
        return root_of_exact(cut);
    return (Root){polynomial_make(exact_negate(value.numerator), value.denominator, EXACT_ZERO),
                  exact_subtract(arena, cut, slack), exact_add(arena, cut, slack)};
}

static bool is_known(const Root *root)
{
    return exact_compare(root->least, root->most) == 0;
}

static bool is_inside(Exact x, Exact least, Exact most)
{
    return exact_compare(least, x) < 0 && exact_compare(x, most) < 0;
}

/* The inverse of sort_key_of_double. Zero has two keys, and both give positive zero. */
static double double_of_key(uint64_t key)
{
    uint64_t bits = key >> 63 ? key & ~(UINT64_C(1) << 63) : ~key;
    double value;

    memcpy(&value, &bits, sizeof(value));
    return value + 0.0;
}

/*
 * A point at which to bisect an interval. Every other step halves the number of doubles in it
 * rather than its length, so that a wide range of exponents takes few steps.
 */
static Exact split_point(Arena *arena, Exact least, Exact most, int step)
{
    if (exact_sign(least) * exact_sign(most) < 0)
        return EXACT_ZERO;
    if (step % 2 == 1) {
        double middle = double_of_key(sort_key_of_double(exact_approximate(least, 0)) / 2 +
                                      sort_key_of_double(exact_approximate(most, 0)) / 2);
        Exact split = isfinite(middle) ? exact_from_double(arena, middle) : least;

        if (is_inside(split, least, most))
            return split;
    }
    return exact_midpoint(arena, least, most);
}

/* Moves one end of the interval to an x inside it, at which the polynomial has the sign `sign`. */
static void cut_at(Root *root, Exact x, int sign, int sign_at_most)
{
    if (sign == 0)
        *root = root_of_exact(x);
    else if (sign == sign_at_most)
        root->most = x;
    else
        root->least = x;
}

static Exact newton_step(Arena *arena, Exact value, Exact slope)
{
    int64_t above = exact_bit_length(value);
    int64_t below = exact_bit_length(slope);
    double ratio = OVERSHOOT * exact_approximate(value, above) / exact_approximate(slope, below);

    return exact_scale(arena, exact_from_double(arena, ratio), above - below);
}

static void close_in(Arena *arena, Root *root, int64_t bits)
{
    Polynomial slope = polynomial_derivative(arena, root->polynomial);
    int sign_at_most = polynomial_sign(&root->polynomial, root->most);
    Exact x = split_point(arena, root->least, root->most, 0);
    int64_t last_size = INT64_MAX;

    for (int step = 0, splits = 0; step < NARROW_STEPS_MAX; step++) {
        Exact value = polynomial_value(arena, &root->polynomial, x);
        Exact rate = polynomial_value(arena, &slope, x);

        host_check_interrupt();
        cut_at(root, x, exact_sign(value), sign_at_most);
        Exact width = exact_subtract(arena, root->most, root->least);

        if (exact_sign(width) == 0 ||
            (exact_sign(x) != 0 && exact_bit_length(width) <= exact_bit_length(x) - bits))
            return;
        Exact move = exact_sign(rate) ? newton_step(arena, value, rate) : width;
        bool converges = exact_bit_length(move) < last_size;

        x = exact_subtract(arena, x, move);
        last_size = exact_bit_length(move) - 1;
        if (!converges || !is_inside(x, root->least, root->most)) {
            x = split_point(arena, root->least, root->most, splits++);
            last_size = INT64_MAX;
        }
    }
}

/* Narrows the interval in scratch memory, so that only its new ends take room in the arena. */
static void narrow(Arena *arena, Root *root, int64_t bits)
{
    Arena scratch;

    arena_init(&scratch);
    close_in(&scratch, root, bits);
    root->least = exact_copy(arena, root->least);
    root->most = exact_copy(arena, root->most);
    if (is_known(root))
        *root = root_of_exact(root->least);
    arena_release(&scratch);
}

static Exact width_of(Arena *arena, const Root *root)
{
    return exact_subtract(arena, root->most, root->least);
}

/* An exponent n such that 2^n exceeds the magnitude of every number in the interval. */
static int64_t size_of(const Root *root)
{
    return exact_bit_length(exact_compare(exact_abs(root->least), exact_abs(root->most)) > 0
                                ? root->least
                                : root->most);
}

/* Narrows the interval to half its width or less. */
static void refine(Arena *arena, Root *root)
{
    if (!is_known(root))
        narrow(arena, root, size_of(root) - exact_bit_length(width_of(arena, root)) + NARROW_BITS);
}

/* An end of an interval, with the number of sign changes of the Sturm sequence there. */
typedef struct Post {
    Exact at;
    int changes;
} Post;

/*
 * Isolates the least root above `low`. The interval is bisected until it holds just that root and
 * its lower end is no root. `high` is left at its upper end.
 */
static Root isolate_first(Arena *arena, const SturmSequence *sequence, Post low, Post *high)
{
    const Polynomial *p = &sequence->members[0];

    for (int step = 0;; step++) {
        host_check_interrupt();
        if (low.changes - high->changes == 1 && polynomial_sign(p, high->at) == 0)
            return root_of_exact(high->at);
        if (low.changes - high->changes == 1 && polynomial_sign(p, low.at) != 0)
            break;
        Post middle = {.at = split_point(arena, low.at, high->at, step)};

        middle.changes = sturm_sign_changes(sequence, middle.at);
        if (middle.changes == low.changes)
            low = middle;
        else
            *high = middle;
    }
    Root root = {*p, low.at, high->at};

    narrow(arena, &root, NARROW_BITS);
    return root;
}

int roots_find(Arena *arena, Polynomial p, double least, double most,
               Root roots[POLYNOMIAL_DEGREE_MAX])
{
    SturmSequence sequence;
    int count = 0;

    if (p.degree <= 0)
        return 0;
    sturm_sequence_init(arena, &sequence, p, polynomial_derivative(arena, p));
    Polynomial repeated = sequence.members[sequence.count - 1];

    if (repeated.degree > 0) {
        Polynomial simple;

        polynomial_divide(arena, p, polynomial_primitive(arena, repeated), &simple);
        return roots_find(arena, polynomial_primitive(arena, simple), least, most, roots);
    }
    Post low = {.at = exact_from_double(arena, least)};
    Post end = {.at = exact_from_double(arena, most)};

    low.changes = sturm_sign_changes(&sequence, low.at);
    end.changes = sturm_sign_changes(&sequence, end.at);
    for (Post high; low.changes > end.changes; low = high) {
        high = end;
        roots[count++] = isolate_first(arena, &sequence, low, &high);
    }
    return count;
}

/* Whether |value| exceeds the most that q can change within the root's interval. */
static bool outweighs_change(Arena *arena, const Root *root, const Polynomial *q, Exact value)
{
    /* The factors k of the derivative add up to less than 2^4. */
    int64_t width = exact_bit_length(width_of(arena, root)) + 4;
    int64_t size = size_of(root);

    for (int k = 1; k <= q->degree; k++) {
        if (exact_sign(q->terms[k]) != 0 &&
            exact_bit_length(value) <= width + exact_bit_length(q->terms[k]) + (k - 1) * size)
            return false;
    }
    return exact_sign(value) != 0;
}

/* With one simple root in the interval, the Cauchy index of q / p is the sign of q / p' there. */
static int sign_by_sturm(Arena *arena, const Root *root, const Polynomial *q)
{
    Polynomial rest = polynomial_divide(arena, *q, root->polynomial, NULL);
    SturmSequence sequence;

    if (rest.degree < 0)
        return 0;
    sturm_sequence_init(arena, &sequence, root->polynomial, rest);
    return (sturm_sign_changes(&sequence, root->least) -
            sturm_sign_changes(&sequence, root->most)) *
           polynomial_sign(&root->polynomial, root->most);
}

int root_sign_of(const Root *root, const Polynomial *q)
{
    Arena arena;

    arena_init(&arena);
    Exact value = polynomial_value(&arena, q, root->least);
    int sign = is_known(root) || outweighs_change(&arena, root, q, value)
                   ? exact_sign(value)
                   : sign_by_sturm(&arena, root, q);

    arena_release(&arena);
    return sign;
}

int root_compare_exact(const Root *root, Exact value)
{
    if (is_known(root))
        return exact_compare(root->least, value);
    if (!is_inside(value, root->least, root->most))
        return exact_compare(value, root->least) <= 0 ? 1 : -1;
    return polynomial_sign(&root->polynomial, value) *
           polynomial_sign(&root->polynomial, root->least);
}

int root_compare(const Root *a, const Root *b)
{
    if (is_known(b))
        return root_compare_exact(a, b->least);
    if (root_compare_exact(a, b->least) <= 0)
        return -1;
    if (root_compare_exact(a, b->most) >= 0)
        return 1;
    return root_sign_of(a, &b->polynomial) * polynomial_sign(&b->polynomial, b->most);
}

Exact root_between(Arena *arena, Root a, Root b)
{
    while (exact_compare(a.most, b.least) >= 0) {
        refine(arena, &a);
        refine(arena, &b);
    }
    return exact_midpoint(arena, a.most, b.least);
}

Exact root_distance(Arena *arena, Root a, Root b)
{
    for (;;) {
        Exact gap = exact_subtract(arena, b.least, a.most);
        Exact doubt = exact_add(arena, width_of(arena, &a), width_of(arena, &b));

        if (exact_compare(exact_scale(arena, doubt, ROOT_VALUE_BITS), gap) <= 0)
            return gap;
        refine(arena, &a);
        refine(arena, &b);
    }
}

Exact root_refine_value(Arena *arena, Root *root, const Polynomial *q)
{
    if (root_sign_of(root, q) == 0)
        return EXACT_ZERO;
    for (;; refine(arena, root)) {
        Exact value = polynomial_value(arena, q, root->least);

        if (is_known(root) ||
            outweighs_change(arena, root, q, exact_scale(arena, value, -ROOT_VALUE_BITS)))
            return value;
    }
}

Exact root_value_of(Arena *arena, Root root, const Polynomial *q)
{
    return root_refine_value(arena, &root, q);
}

/* The number truncated towards zero to an integer. */
static Exact whole_part(Exact a)
{
    int32_t dropped = a.exponent < 0 ? -a.exponent : 0;

    while (dropped < abs(a.size) && a.limbs[dropped] == 0)
        dropped++;
    if (dropped >= abs(a.size))
        return EXACT_ZERO;
    return (Exact){a.limbs + dropped, a.size - exact_sign(a) * dropped, a.exponent + dropped};
}

/* Once the terms are scaled to integers, a rational root is a multiple of 1 / the leading term. */
bool root_to_fraction(Arena *arena, Root root, Fraction *value)
{
    const Polynomial *p = &root.polynomial;
    Exact lead = exact_abs(p->terms[p->degree]);
    int32_t lowest = lead.exponent;

    for (int i = 0; i < p->degree; i++) {
        if (exact_sign(p->terms[i]) != 0 && p->terms[i].exponent < lowest)
            lowest = p->terms[i].exponent;
    }
    lead.exponent -= lowest;
    if (!is_known(&root) && exact_bit_length(lead) > LIMIT_CONIC_BITS)
        return false;
    while (!is_known(&root) && exact_bit_length(width_of(arena, &root)) > -exact_bit_length(lead))
        refine(arena, &root);
    *value = (Fraction){root.least, EXACT_ONE};
    if (is_known(&root))
        return true;
    Exact outer = exact_sign(root.most) > 0 ? root.most : root.least;

    *value = (Fraction){whole_part(exact_multiply(arena, outer, lead)), lead};
    Root candidate = root_of_fraction(arena, *value);

    return root_compare(&candidate, &root) == 0;
}

void root_pack(Words *words, const Root *root)
{
    vector_push(words, (uint64_t)root->polynomial.degree);
    exact_pack(words, root->least);
    exact_pack(words, root->most);
    for (int i = 0; i <= root->polynomial.degree; i++)
        exact_pack(words, root->polynomial.terms[i]);
}

Root root_unpack(const uint64_t *words)
{
    Root root = {.polynomial.degree = (int)*words++};

    root.least = exact_unpack(&words);
    root.most = exact_unpack(&words);
    for (int i = 0; i <= root.polynomial.degree; i++)
        root.polynomial.terms[i] = exact_unpack(&words);
    return root;
}

double approximate_ratio(Exact a, Exact b)
{
    return exact_approximate(a, exact_bit_length(b)) / exact_approximate(b, exact_bit_length(b));
}

Exact approximate_square_root(Arena *arena, Exact a)
{
    int64_t half = exact_bit_length(a) / 2;

    return exact_scale(
        arena, exact_from_double(arena, sqrt(fmax(exact_approximate(a, 2 * half), 0))), half);
}

/* Compares the number with the middle of two doubles, which may be the same. */
static int compare_at(Comparison compare, const void *number, double low, double high)
{
    Arena arena;

    arena_init(&arena);
    int order = compare(number, exact_midpoint(&arena, exact_from_double(&arena, low),
                                               exact_from_double(&arena, high)));

    arena_release(&arena);
    return order;
}

double round_by_comparison(Comparison compare, const void *number, double guess, bool *exact)
{
    int sign = compare(number, EXACT_ZERO);
    uint64_t low = sort_key_of_double(sign > 0 ? 0.0 : -DBL_MAX);
    uint64_t high = sort_key_of_double(sign > 0 ? DBL_MAX : -0.0);
    uint64_t key = sort_key_of_double(guess);

    *exact = true;
    if (sign == 0)
        return 0;
    /* Gallops away from the guess, and bisects once that has overshot. */
    for (uint64_t stride = 1; high - low > 1; stride += stride <= (high - low) / 2 ? stride : 0) {
        key = key > low && key < high ? key : low + (high - low) / 2;
        int order = compare_at(compare, number, double_of_key(key), double_of_key(key));

        if (order == 0)
            return double_of_key(key);
        if (order > 0) {
            low = key;
            key += stride;
        } else {
            high = key;
            key -= stride;
        }
    }
    int order = compare_at(compare, number, double_of_key(low), double_of_key(high));
    bool low_is_even = (sign > 0) == (low % 2 == 0);

    *exact = false;
    return double_of_key(order < 0 || (order == 0 && low_is_even) ? low : high);
}

static int compare_root(const void *root, Exact value)
{
    return root_compare_exact(root, value);
}

double root_round(const Root *root, bool *exact)
{
    return round_by_comparison(compare_root, root, exact_approximate(root->least, 0), exact);
}
