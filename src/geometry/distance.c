/* Squared distances as fractions, from homogeneous coordinates. */
#include "geometry/distance.h"

#include "surface/sphere/chart.h"

/* a - b, as a vector over a positive denominator. */
static Homogeneous difference(Arena *arena, Homogeneous a, Homogeneous b)
{
    return (Homogeneous){exact_determinant(arena, a.x, a.w, b.x, b.w),
                         exact_determinant(arena, a.y, a.w, b.y, b.w),
                         exact_multiply(arena, a.w, b.w)};
}

/* Of the numerators. */
static Exact dot(Arena *arena, Homogeneous a, Homogeneous b)
{
    return exact_add(arena, exact_multiply(arena, a.x, b.x), exact_multiply(arena, a.y, b.y));
}

static Exact square(Arena *arena, Exact a)
{
    return exact_multiply(arena, a, a);
}

Distance distance_to_segment(Arena *arena, const Position *point, const Position *from,
                             const Position *to)
{
    Homogeneous at = position_homogeneous(arena, point);
    Homogeneous start = position_homogeneous(arena, from);
    Homogeneous end = position_homogeneous(arena, to);
    Homogeneous along = difference(arena, end, start);
    Homogeneous off_start = difference(arena, at, start);
    Homogeneous off_end = difference(arena, at, end);

    if (exact_sign(dot(arena, along, off_start)) <= 0)
        return (Distance){{dot(arena, off_start, off_start), square(arena, off_start.w)},
                          FOOT_FROM};
    if (exact_sign(dot(arena, along, off_end)) >= 0)
        return (Distance){{dot(arena, off_end, off_end), square(arena, off_end.w)}, FOOT_TO};
    Exact cross = exact_determinant(arena, along.x, along.y, off_start.x, off_start.y);

    return (Distance){{square(arena, cross),
                       exact_multiply(arena, dot(arena, along, along), square(arena, off_start.w))},
                      FOOT_BETWEEN};
}

bool distance_across(Arena *arena, const Position *point, const Curve *curve, const Curve *piece,
                     Fraction *squared)
{
    Conic conic = curve_conic(arena, curve);
    Homogeneous line = {conic.terms[TERM_X], conic.terms[TERM_Y], conic.terms[TERM_1]};
    Homogeneous at = position_homogeneous(arena, point);
    Conic across =
        conic_of_line(homogeneous_cross(arena, at, (Homogeneous){line.x, line.y, EXACT_ZERO}));

    if (position_sign(&piece->from, &across) * position_sign(&piece->to, &across) >= 0)
        return false;
    *squared = (Fraction){square(arena, homogeneous_dot(arena, line, at)),
                          exact_multiply(arena, dot(arena, line, line), square(arena, at.w))};
    return true;
}

/* The product of the squared lengths of two directions. */
static Exact lengths(Arena *arena, Homogeneous a, Homogeneous b)
{
    return exact_multiply(arena, homogeneous_dot(arena, a, a), homogeneous_dot(arena, b, b));
}

Fraction sphere_key_to_point(Arena *arena, const Position *point, const Position *other)
{
    Homogeneous p = sphere_direction(arena, point);
    Homogeneous q = sphere_direction(arena, other);
    Exact cosine = homogeneous_dot(arena, p, q);
    Exact below = lengths(arena, p, q);

    return (Fraction){
        exact_subtract(arena, below, exact_multiply(arena, cosine, exact_abs(cosine))), below};
}

bool sphere_key_to_arc(Arena *arena, const Position *point, const Position *from,
                       const Position *to, Fraction *key)
{
    Homogeneous p = sphere_direction(arena, point);
    Homogeneous a = sphere_direction(arena, from);
    Homogeneous b = sphere_direction(arena, to);
    Homogeneous normal = homogeneous_cross(arena, a, b);
    Homogeneous across = homogeneous_cross(arena, normal, p);

    if (exact_sign(homogeneous_dot(arena, across, a)) >= 0 ||
        exact_sign(homogeneous_dot(arena, across, b)) <= 0)
        return false;
    *key = (Fraction){square(arena, homogeneous_dot(arena, normal, p)), lengths(arena, normal, p)};
    return true;
}
