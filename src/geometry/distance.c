/* Squared distances as fractions, from homogeneous coordinates. */
#include "geometry/distance.h"

#include "geometry/crossing.h"

/* a - b, as a vector over a positive denominator. */
static Homogeneous difference(Arena *arena, Homogeneous a, Homogeneous b)
{
    return (Homogeneous){exact_determinant(arena, a.x, a.w, b.x, b.w),
                         exact_determinant(arena, a.y, a.w, b.y, b.w),
                         exact_multiply(arena, a.w, b.w)};
}

/* The dot product of the numerators. */
static Exact dot(Arena *arena, Homogeneous a, Homogeneous b)
{
    return exact_add(arena, exact_multiply(arena, a.x, b.x), exact_multiply(arena, a.y, b.y));
}

static Exact square(Arena *arena, Exact a)
{
    return exact_multiply(arena, a, a);
}

static Fraction squared_length(Arena *arena, Homogeneous vector)
{
    return (Fraction){dot(arena, vector, vector), square(arena, vector.w)};
}

Fraction distance_to_point(Arena *arena, const Position *point, const Position *other)
{
    return squared_length(arena, difference(arena, position_homogeneous(arena, point),
                                            position_homogeneous(arena, other)));
}

static Homogeneous perpendicular(Arena *arena, Homogeneous point, Homogeneous line)
{
    return homogeneous_cross(arena, point, (Homogeneous){line.x, line.y, EXACT_ZERO});
}

Homogeneous foot_on_line(Arena *arena, Homogeneous point, Homogeneous line)
{
    return homogeneous_normalized(
        homogeneous_cross(arena, line, perpendicular(arena, point, line)));
}

bool distance_across(Arena *arena, const Position *point, const Curve *curve, const Curve *piece,
                     Fraction *squared)
{
    Homogeneous line = curve_line(arena, curve);
    Homogeneous at = position_homogeneous(arena, point);
    Conic across = conic_of_line(perpendicular(arena, at, line));

    if (position_sign(&piece->from, &across) * position_sign(&piece->to, &across) >= 0)
        return false;
    *squared = (Fraction){square(arena, homogeneous_dot(arena, line, at)),
                          exact_multiply(arena, dot(arena, line, line), square(arena, at.w))};
    return true;
}

double fraction_square_root(Fraction square)
{
    int64_t above = exact_bit_length(square.numerator) / 2;
    int64_t below = exact_bit_length(square.denominator) / 2;

    return ldexp(sqrt(exact_approximate(square.numerator, 2 * above) /
                      exact_approximate(square.denominator, 2 * below)),
                 (int)(above - below));
}

/*
 * The fraction is scaled by a power of four, which changes no rounding, so that it stays in range.
 */
double fraction_rounded_root(Arena *arena, Fraction square)
{
    int32_t limbs = (square.numerator.exponent + abs(square.numerator.size) -
                     square.denominator.exponent - square.denominator.size);
    bool exact;

    square.denominator.exponent += limbs;
    return ldexp(sqrt(fraction_round(arena, square, &exact)), limbs * (GMP_NUMB_BITS / 2));
}

/* Gives what fraction_rounded_root would, if that is sure. */
static inline bool root_surely(Ball square, double *root)
{
    double key;

    if (!rounds_surely(square, &key) || !(key > DBL_MIN && key < DBL_MAX))
        return false;
    *root = sqrt(key);
    return true;
}

/* The estimates of both ends share an origin, which is close to the first. */
static bool measure_quickly(const Position *from, const Position *to, double *distance)
{
    Ball ends[2][2];
    Ball square = {0, 0};

    if (!estimate_offset(from->at, from, ends[0]) || !estimate_offset(from->at, to, ends[1]))
        return false;
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        Extended run = ends[1][axis].value - ends[0][axis].value;
        Extended error = ends[0][axis].error + ends[1][axis].error;

        square.value += run * run;
        square.error += error * (2 * fabsl(run) + error);
    }
    square.error += 3 * LDBL_EPSILON * square.value;
    return root_surely(square, distance);
}

double distance_rounded(const Position *from, const Position *to)
{
    double distance;
    Arena arena;

    if (measure_quickly(from, to, &distance))
        return distance;
    arena_init(&arena);
    distance = fraction_rounded_root(&arena, distance_to_point(&arena, from, to));
    arena_release(&arena);
    return distance;
}

bool distance_report_quickly(Vec2 point, Vec2 from, Vec2 to, DistanceReport *report)
{
    Extended off[] = {(Extended)point.x - from.x, (Extended)point.y - from.y};
    Extended squared = off[0] * off[0] + off[1] * off[1];
    Extended error = 3 * LDBL_EPSILON * squared;

    if (!HAS_EXTENDED)
        return false;
    report->closest = from;
    if (!vec2_equal(from, to)) {
        Extended along[] = {(Extended)to.x - from.x, (Extended)to.y - from.y};
        Extended span = along[0] * along[0] + along[1] * along[1];
        Ball cross = ball_of_cross(along, off);
        Extended share = (along[0] * off[0] + along[1] * off[1]) / span;
        Extended share_error =
            6 * LDBL_EPSILON * (fabsl(along[0] * off[0]) + fabsl(along[1] * off[1])) / span;

        if (share <= share_error || share >= 1 - share_error)
            return false;
        for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
            Extended at = vec2_get(from, axis) + share * along[axis];

            if (!rounds_surely(
                    (Ball){at, fabsl(along[axis]) * share_error + 2 * LDBL_EPSILON * fabsl(at)},
                    axis == AXIS_X ? &report->closest.x : &report->closest.y))
                return false;
        }
        squared = cross.value * cross.value / span;
        error = cross.error * (2 * fabsl(cross.value) + cross.error) / span +
                4 * LDBL_EPSILON * squared;
    }
    return root_surely((Ball){squared, error}, &report->distance);
}
