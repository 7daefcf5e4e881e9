/* Packing equations, and evaluating them in doubles under an error bound. */
#include "geometry/equation.h"

#include <float.h>
#include <math.h>

#include "base/limits.h"

/* This is several times the total error from rounding the terms, the offsets and each operation. */
#define RELATIVE_ERROR 0x1p-48

/* The largest term is about 1, so this covers any term that underflows. */
#define ABSOLUTE_ERROR 0x1p-900

static int term_count(const Equation *equation)
{
    return equation_is_curved(equation) ? CONIC_TERMS : LINE_TERMS;
}

static const uint64_t *exact_terms(const Equation *equation)
{
    return (const void *)(equation->rounded + (equation_is_curved(equation)
                                                   ? CONIC_TERMS + EQUATION_TURNS
                                                   : LINE_TERMS));
}

static void round_terms(Arena *arena, Conic conic, Vec2 anchor, double *rounded)
{
    Position position = position_of_doubles(anchor);
    Homogeneous at = position_homogeneous(arena, &position);
    Conic moved = conic;
    int64_t power = INT64_MIN;

    moved.terms[TERM_1] = conic_value(arena, &conic, at);
    moved.terms[TERM_X] = homogeneous_dot(arena, conic_derivative(arena, &conic, AXIS_X), at);
    moved.terms[TERM_Y] = homogeneous_dot(arena, conic_derivative(arena, &conic, AXIS_Y), at);
    for (int i = 0; i < CONIC_TERMS; i++) {
        if (exact_sign(moved.terms[i]) != 0 && exact_bit_length(moved.terms[i]) > power)
            power = exact_bit_length(moved.terms[i]);
    }
    for (int i = 0; i < CONIC_TERMS; i++)
        rounded[i] = exact_approximate(moved.terms[i], power);
}

static void round_turns(Arena *arena, const Conic *conic, double *turns)
{
    Root roots[POLYNOMIAL_DEGREE_MAX];
    int count =
        roots_find(arena, conic_discriminant(arena, conic, AXIS_Y), -DBL_MAX, DBL_MAX, roots);
    bool exact;

    for (int i = 0; i < EQUATION_TURNS; i++)
        turns[i] = i < count ? root_round(&roots[i], &exact) : NAN;
}

uint32_t equation_add(Words *equations, EquationKind kind, const Conic *conic, Vec2 anchor)
{
    uint32_t offset = vector_size(equations);
    Equation header = {kind, anchor};
    double rounded[CONIC_TERMS + EQUATION_TURNS];
    bool is_curved = equation_is_curved(&header);
    Arena arena;

    check_limit(vector_bytes(equations), LIMIT_MAP_BYTES, "bytes of equations");
    for (int i = 0; is_curved && i < CONIC_TERMS; i++)
        check_limit((size_t)abs(conic->terms[i].size) * GMP_NUMB_BITS, LIMIT_CONIC_BITS,
                    "bits in a coefficient of a curve");
    arena_init(&arena);
    round_terms(&arena, *conic, anchor, rounded);
    if (is_curved)
        round_turns(&arena, conic, rounded + CONIC_TERMS);
    arena_release(&arena);
    vector_append(equations, &header, sizeof(header) / sizeof(uint64_t));
    vector_append(equations, rounded, is_curved ? COUNT_OF(rounded) : (size_t)LINE_TERMS);
    for (int i = 0; i < term_count(&header); i++)
        exact_pack(equations, conic->terms[i]);
    return offset;
}

Span equation_add_line(Words *equations, Homogeneous line, Vec2 anchor)
{
    Conic conic = conic_normalize(conic_of_line(line));

    return support_of_equation(equation_add(equations, EQUATION_LINE, &conic, anchor), 1);
}

Conic equation_conic(const Equation *equation)
{
    const uint64_t *cursor = exact_terms(equation);
    Conic conic;

    for (int i = 0; i < CONIC_TERMS; i++)
        conic.terms[i] = i < term_count(equation) ? exact_unpack(&cursor) : EXACT_ZERO;
    return conic;
}

Homogeneous equation_line(const Equation *equation)
{
    Conic conic = equation_conic(equation);

    return (Homogeneous){conic.terms[TERM_X], conic.terms[TERM_Y], conic.terms[TERM_1]};
}

const uint64_t *equation_end(const Equation *equation)
{
    const uint64_t *cursor = exact_terms(equation);

    for (int i = 0; i < term_count(equation); i++)
        exact_unpack(&cursor);
    return cursor;
}

Gauge equation_gauge(const Equation *equation, Vec2 at, Vec2 radius)
{
    double t[CONIC_TERMS] = {0};
    Vec2 off = {at.x - equation->anchor.x, at.y - equation->anchor.y};
    Vec2 most = {fabs(off.x) + radius.x, fabs(off.y) + radius.y};
    double reach = 1 + most.x + most.y;
    Gauge gauge = {0};

    memcpy(t, equation->rounded, LINE_TERMS * sizeof(double));
    if (equation_is_curved(equation))
        memcpy(t, equation->rounded, sizeof(t));
    gauge.level.value = t[TERM_1] + off.x * (t[TERM_X] + t[TERM_XX] * off.x + t[TERM_XY] * off.y) +
                        off.y * (t[TERM_Y] + t[TERM_YY] * off.y);
    gauge.level.error = RELATIVE_ERROR * fabs(t[TERM_1]) + ABSOLUTE_ERROR * reach * reach;
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        Vec2 bend = axis == AXIS_X ? (Vec2){2 * t[TERM_XX], t[TERM_XY]}
                                   : (Vec2){t[TERM_XY], 2 * t[TERM_YY]};
        double size = fabs(t[TERM_X + axis]) + fabs(bend.x) * most.x + fabs(bend.y) * most.y;
        Estimate slope = {t[TERM_X + axis] + bend.x * off.x + bend.y * off.y,
                          fabs(bend.x) * radius.x + fabs(bend.y) * radius.y +
                              RELATIVE_ERROR * size + ABSOLUTE_ERROR * reach};

        gauge.slope[axis] = slope;
        gauge.level.error += (fabs(slope.value) + slope.error) * vec2_get(radius, axis) +
                             RELATIVE_ERROR * size * vec2_get(most, axis);
    }
    return gauge;
}

int equation_rough_side(const Equation *equation, int branch, Vec2 at, Vec2 radius)
{
    Gauge gauge = equation_gauge(equation, at, radius);
    int level = estimate_sign(gauge.level);
    int slope = estimate_sign(gauge.slope[AXIS_Y]);

    if (!equation_is_curved(equation))
        return level;
    /* With one branch, the derivative has the branch's sign wherever the curve is. */
    if (slope == -branch)
        return equation->rounded[TERM_YY] > 0 ? -branch : 0;
    return level < 0 || slope == branch ? level * branch : 0;
}
