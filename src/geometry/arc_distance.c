/*
 * The distance to a circle has a closed form in which nothing cancels. Any other distance is first
 * estimated in doubles. Where that is too coarse, it is worked out from the exact equation.
 */
#include "geometry/arc_distance.h"

#include "geometry/arc_search.h"

/* The error that every distance is given, as a share of itself. Equal distances tie within it. */
#define RELATIVE_ERROR 0x1p-40

/* An estimate is kept if its error is within both of these shares. */
#define SHARE_OF_COORDINATES 0x1p-34
#define SHARE_OF_DISTANCE 0x1p-11

/* A distance that was off by at most `error` before its last few roundings. */
static Separation distance_of(double value, double error, Vec2 offset)
{
    return (Separation){{value, error + RELATIVE_ERROR * fmin(value, DBL_MAX) + DBL_TRUE_MIN},
                        offset};
}

bool distance_is_precise(Estimate distance, Vec2 point)
{
    double coordinate = fmax(fabs(point.x), fabs(point.y));

    return isfinite(distance.value) && distance.error <= SHARE_OF_DISTANCE * distance.value &&
           distance.error <=
               SHARE_OF_COORDINATES * distance.value + SHARE_OF_COORDINATES * coordinate;
}

Separation distance_to_algebraic(Arena *arena, const Position *point, const Position *vertex)
{
    Vec2 offset = {vertex->at.x - point->at.x, vertex->at.y - point->at.y};
    Estimate rough = {length_of(offset),
                      length_of(position_blur(vertex)) + length_of(position_blur(point))};

    if (distance_is_precise(rough, point->at))
        return distance_of(rough.value, rough.error, offset);
    AlgebraicPoint exact = position_algebraic(vertex);

    offset = algebraic_offset(arena, &exact, position_homogeneous(arena, point));
    return distance_of(length_of(offset), 0, offset);
}

/*
 * A circle f = a (|p - c|^2 - r^2) is at the distance |f| / (a |p - c| + a r). The gradient of f
 * has the length 2 a |p - c|, and its square exceeds that of 2 a r by 4 a f.
 *
 * The arc is at most half of its circle. So the foot of the normal lies inside it if its ends are
 * on the proper sides of the line from the centre through the point.
 */
static bool distance_to_circle(Arena *arena, Homogeneous at, const Curve *arc, Separation *found)
{
    Conic circle = equation_conic(arc->equation);
    Homogeneous gradient = {homogeneous_dot(arena, conic_derivative(arena, &circle, AXIS_X), at),
                            homogeneous_dot(arena, conic_derivative(arena, &circle, AXIS_Y), at),
                            EXACT_ZERO};
    Conic normal = conic_of_line(homogeneous_cross(arena, at, gradient));

    if (position_sign(&arc->from, &normal) != arc->branch ||
        position_sign(&arc->to, &normal) != -arc->branch)
        return false;
    Exact twice_level = exact_scale(arena, conic_value(arena, &circle, at), 1);
    Exact at_point = homogeneous_dot(arena, gradient, gradient);
    Exact on_circle = exact_subtract(
        arena, at_point,
        exact_multiply(arena, exact_scale(arena, circle.terms[TERM_YY], 1), twice_level));
    Exact steepness = approximate_square_root(arena, at_point);
    Exact lengths = exact_add(arena, steepness, approximate_square_root(arena, on_circle));
    double height = approximate_ratio(twice_level, exact_multiply(arena, lengths, at.w));

    *found = distance_of(fabs(height), 0,
                         (Vec2){-height * approximate_ratio(gradient.x, steepness),
                                -height * approximate_ratio(gradient.y, steepness)});
    return true;
}

/* The hyperbola of Apollonius, which meets a conic at the feet of the normals through a point. */
static Conic apollonius_hyperbola(Arena *arena, const Conic *conic, Homogeneous at)
{
    Conic first =
        conic_product(arena, homogeneous_level(at, AXIS_X), conic_derivative(arena, conic, AXIS_Y));
    Conic second =
        conic_product(arena, homogeneous_level(at, AXIS_Y), conic_derivative(arena, conic, AXIS_X));

    return conic_combine(arena, &first, EXACT_ONE, &second, exact_negate(EXACT_ONE));
}

static bool is_rounded_into(const AlgebraicPoint *point, const Bounds *bounds)
{
    Vec2 at = algebraic_round(point, &(bool){false});

    return bounds_hold(bounds, at) && at.x < bounds->most.x && at.y < bounds->most.y;
}

/*
 * Measures the arc over the x of each foot, given that the nearest point is within `reach`. A foot
 * may be on the other branch. The arc's point over it is then no nearer than the nearest, and does
 * no harm. Points outside `within`, if that is given, are left out.
 */
static bool distance_to_feet(Arena *arena, const Position *point, const Curve *arc, double reach,
                             const Bounds *within, Separation *found)
{
    Homogeneous at = position_homogeneous(arena, point);
    Conic conic = equation_conic(arc->equation);
    Conic hyperbola = apollonius_hyperbola(arena, &conic, at);
    Root from = position_abscissa(arena, &arc->from);
    Root to = position_abscissa(arena, &arc->to);
    double margin = 2 * reach + position_blur(point).x;
    double left = nextafter(fmax(arc->from.at.x, point->at.x - margin), -HUGE_VAL);
    double right = nextafter(fmin(arc->to.at.x, point->at.x + margin), HUGE_VAL);
    Root feet[POLYNOMIAL_DEGREE_MAX];
    int count = roots_find(arena, conic_resultant(arena, &conic, &hyperbola), left, right, feet);

    *found = (Separation){.distance.value = HUGE_VAL};
    for (int i = 0; i < count; i++) {
        AlgebraicPoint foot = {feet[i], conic, arc->branch};

        if (root_compare(&foot.x, &from) <= 0 || root_compare(&foot.x, &to) >= 0 ||
            (within && !is_rounded_into(&foot, within)))
            continue;
        Vec2 offset = algebraic_offset(arena, &foot, at);

        if (length_of(offset) < found->distance.value)
            *found = distance_of(length_of(offset), 0, offset);
    }
    return isfinite(found->distance.value);
}

bool distance_to_arc(Arena *arena, const Position *point, const Curve *arc, bool may_be_coarse,
                     Separation *found)
{
    if (arc->equation->kind == EQUATION_CIRCLE)
        return distance_to_circle(arena, position_homogeneous(arena, point), arc, found);
    ApproxArc approx = approx_arc_of(arc);
    Vec2 offset;
    Estimate rough = arc_search_distance(&approx, point->at, &offset);

    if (!isfinite(rough.value) || !(may_be_coarse || distance_is_precise(rough, point->at)))
        return distance_to_feet(arena, point, arc, rough.value + rough.error, NULL, found);
    *found = distance_of(rough.value, rough.error, offset);
    return true;
}

bool distance_to_feet_within(Arena *arena, const Position *point, const Curve *arc, Bounds within,
                             Separation *found)
{
    return distance_to_feet(arena, point, arc, HUGE_VAL, &within, found);
}
