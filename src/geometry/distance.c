/* Squared distances as fractions, from homogeneous coordinates. */
#include "geometry/distance.h"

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
