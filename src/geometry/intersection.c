/*
 * Two curves can only meet over a root of their resultant. So they keep their vertical order from
 * one root to the next, and a test at any rational x in between gives that order. This settles
 * tangencies of every order alike.
 */
#include "geometry/intersection.h"

static bool is_frame(const Curve *curve)
{
    return curve->equation && equation_is_frame(curve->equation);
}

static int side_of_conic(Arena *arena, const AlgebraicPoint *point, const Conic *conic, int branch)
{
    Conic derivative = conic_of_line(conic_derivative(arena, conic, AXIS_Y));
    int value = algebraic_sign(point, conic);

    if (exact_sign(conic->terms[TERM_YY]) == 0)
        return value * branch;
    return side_of_branch(value, algebraic_sign(point, &derivative), branch);
}

static bool lies_within(const PointTable *table, Span ends, const Position *point)
{
    Curve curve = curve_in(table, ends);

    return position_compare(&curve.from, point) < 0 && position_compare(point, &curve.to) < 0;
}

/* Whether the first curve, an arc, has a point over x, and that point is on the second's branch. */
static bool meet_over(Arena *arena, const Curve *arc, const Curve *other, const Root *x)
{
    AlgebraicPoint point = {*x, curve_conic(arena, arc), arc->branch};
    Root first = position_abscissa(arena, &arc->from);
    Root last = position_abscissa(arena, &arc->to);
    Conic conic = curve_conic(arena, other);

    return root_compare(x, &first) > 0 && root_compare(x, &last) < 0 &&
           side_of_conic(arena, &point, &conic, other->branch) == 0;
}

/* Lists the x at which two curves meet. Nothing in the result borrows from their table. */
static int find_abscissas(Arena *arena, const Curve *arc, const Curve *other, Root *roots)
{
    Bounds a = curve_bounds(arc);
    Bounds b = curve_bounds(other);
    int kept = 0;

    if (is_frame(other) || !bounds_meet(&a, &b))
        return 0;
    Conic first = curve_conic(arena, arc);
    Conic second = curve_conic(arena, other);
    Polynomial resultant = conic_resultant(arena, &first, &second);

    for (int i = 0; i <= resultant.degree; i++)
        resultant.terms[i] = exact_copy(arena, resultant.terms[i]);
    int count = roots_find(arena, resultant, fmax(a.least.x, nextafter(b.least.x, -HUGE_VAL)),
                           fmin(a.most.x, b.most.x), roots);

    for (int i = 0; i < count; i++) {
        if (meet_over(arena, arc, other, &roots[i]))
            roots[kept++] = roots[i];
    }
    return kept;
}

int pieces_intersect(PointTable *table, Piece a, Piece b,
                     Intersection intersections[INTERSECTIONS_MAX])
{
    Curve arc = curve_of_piece(table, a);
    Curve other = curve_of_piece(table, b);
    Root roots[POLYNOMIAL_DEGREE_MAX];
    int kept = 0;
    Arena arena;

    if (!curve_is_arc(&arc))
        return pieces_intersect(table, b, a, intersections);
    arena_init(&arena);
    int count = find_abscissas(&arena, &arc, &other, roots);

    for (int i = 0; i < count; i++) {
        size_t size = table->equations.count;
        Recipe recipe;
        Position point = position_over(table, a.support, &roots[i], &recipe);

        if (lies_within(table, b.ends, &point))
            intersections[kept++] = intersection_of(&point);
        else
            table->equations.count = size;
    }
    arena_release(&arena);
    return kept;
}

/* Estimates the direction in which a curve leaves one of its points, as (x, y). */
static void find_heading(const Curve *curve, const Position *point, Estimate heading[2])
{
    if (curve->equation) {
        Gauge gauge = equation_gauge(curve->equation, point->at, position_blur(point));

        heading[AXIS_X] = gauge.slope[AXIS_Y];
        heading[AXIS_Y] = gauge.slope[AXIS_X];
        heading[AXIS_X].value *= curve->branch;
        heading[AXIS_Y].value *= -curve->branch;
        return;
    }
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        double run = vec2_get(curve->to.at, axis) - vec2_get(curve->from.at, axis);

        heading[axis] =
            (Estimate){run, DBL_EPSILON * fabs(run) + vec2_get(position_blur(&curve->from), axis) +
                                vec2_get(position_blur(&curve->to), axis)};
    }
}

static double product_error(Estimate a, Estimate b)
{
    return FILTER_RELATIVE * fabs(a.value * b.value) +
           2 * (fabs(a.value) * b.error + (fabs(b.value) + b.error) * a.error);
}

/* Orders two curves just after a shared point by their tangents; 0 if those are too close. */
static int compare_headings(const Curve *a, const Curve *b, const Position *point)
{
    Estimate first[2];
    Estimate second[2];

    find_heading(a, point, first);
    find_heading(b, point, second);
    return estimate_sign((Estimate){
        first[AXIS_Y].value * second[AXIS_X].value - first[AXIS_X].value * second[AXIS_Y].value,
        product_error(first[AXIS_Y], second[AXIS_X]) +
            product_error(first[AXIS_X], second[AXIS_Y]) + FILTER_ABSOLUTE});
}

/* The least x beyond `start` at which either curve ends, or at which they may meet. */
static Root next_event(Arena *arena, const Curve *arc, const Curve *other, Polynomial resultant,
                       const Root *start)
{
    Root roots[POLYNOMIAL_DEGREE_MAX];
    Bounds bounds = curve_bounds(arc);
    Root end = position_abscissa(arena, position_compare(&arc->to, &other->to) < 0 ? &arc->to
                                                                                   : &other->to);
    int count = roots_find(arena, resultant, bounds.least.x, bounds.most.x, roots);

    for (int i = 0; i < count; i++) {
        if (root_compare(&roots[i], start) > 0)
            return root_compare(&roots[i], &end) < 0 ? roots[i] : end;
    }
    return end;
}

/* Orders two curves at a rational x between a shared point and the next event. */
static int compare_before_next_event(Arena *arena, const Curve *arc, const Curve *other,
                                     const Position *point)
{
    Conic first = curve_conic(arena, arc);
    Conic second = curve_conic(arena, other);

    if (!curve_is_arc(other) && exact_sign(second.terms[TERM_Y]) == 0)
        return -1;
    Polynomial resultant = conic_resultant(arena, &first, &second);

    if (resultant.degree < 0)
        return COMPARE(arc->branch, other->branch);
    Root start = position_abscissa(arena, point);
    Exact x = root_between(arena, start, next_event(arena, arc, other, resultant, &start));

    return side_of_conic(arena, &(AlgebraicPoint){root_of_exact(x), first, arc->branch}, &second,
                         other->branch);
}

int equation_compare_after(const Curve *a, const Curve *b, const Position *point)
{
    Arena arena;

    if (!curve_is_arc(a))
        return curve_is_arc(b) ? -equation_compare_after(b, a, point) : -curve_side(a, &b->to);
    if (a->equation == b->equation)
        return COMPARE(a->branch, b->branch);
    int order = compare_headings(a, b, point);

    if (order != 0)
        return order;
    arena_init(&arena);
    order = compare_before_next_event(&arena, a, b, point);
    arena_release(&arena);
    return order;
}
