/* Solving the equation of a curve for one coordinate. */
#include "subdivision/export/height.h"

static double rounded_quotient(Arena *arena, Exact above, Exact below)
{
    bool exact;

    return fraction_round(
        arena, (Fraction){exact_sign(below) < 0 ? exact_negate(above) : above, exact_abs(below)},
        &exact);
}

/* The value of slope t + rest. */
static Exact linear(Arena *arena, Exact slope, Exact t, Exact rest)
{
    return exact_add(arena, exact_multiply(arena, slope, t), rest);
}

Vec2 line_point_at(const Conic *line, Axis axis, double coordinate)
{
    Arena arena;

    arena_init(&arena);
    Exact rest = linear(&arena, line->terms[TERM_X + axis], exact_from_double(&arena, coordinate),
                        line->terms[TERM_1]);
    double value =
        rounded_quotient(&arena, exact_negate(rest), line->terms[axis == AXIS_X ? TERM_Y : TERM_X]);

    arena_release(&arena);
    return axis == AXIS_X ? (Vec2){coordinate, value} : (Vec2){value, coordinate};
}

/* The root of a y^2 + b y + c on a branch, by the formula in which nothing cancels. */
static double solve(Arena *arena, Exact a, Exact b, Exact c, int branch)
{
    if (exact_sign(a) == 0)
        return exact_sign(b) ? rounded_quotient(arena, exact_negate(c), b) : NAN;
    Exact square = exact_determinant(arena, b, exact_scale(arena, a, 2), c, b);
    Exact root = exact_sign(square) > 0 ? approximate_square_root(arena, square) : EXACT_ZERO;

    root = branch < 0 ? exact_negate(root) : root;
    if (exact_sign(b) == branch)
        return rounded_quotient(arena, exact_negate(exact_scale(arena, c, 1)),
                                exact_add(arena, b, root));
    return rounded_quotient(arena, exact_subtract(arena, root, b), exact_scale(arena, a, 1));
}

double curve_height(const Curve *curve, double x)
{
    Arena arena;

    arena_init(&arena);
    Conic conic = curve_conic(&arena, curve);
    const Exact *terms = conic.terms;
    Exact at = exact_from_double(&arena, x);
    double y =
        solve(&arena, terms[TERM_YY], linear(&arena, terms[TERM_XY], at, terms[TERM_Y]),
              linear(&arena, linear(&arena, terms[TERM_XX], at, terms[TERM_X]), at, terms[TERM_1]),
              curve->branch);

    arena_release(&arena);
    return y;
}
