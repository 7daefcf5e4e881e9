/*
 * A crossing of segments between doubles is kept as their ends, which spares it exact arithmetic.
 */
#include "proximity/spot.h"

static Position position_of_homogeneous(Arena *arena, Homogeneous point)
{
    return position_of_rational(rational_point_unreduced(arena, (Fraction){point.x, point.w},
                                                         (Fraction){point.y, point.w}));
}

Position position_as_rational(Arena *arena, const Position *at)
{
    return !at->recipe || position_is(at, RECIPE_RATIONAL)
               ? *at
               : position_of_homogeneous(arena, position_homogeneous(arena, at));
}

static void keep_fractions(Spot *spot, const Position *at)
{
    Arena arena;

    arena_init(&arena);
    Position rational = position_as_rational(&arena, at);

    spot->at = position_copy(&rational, &spot->digits);
    arena_release(&arena);
}

void spot_set(Spot *spot, uint32_t leg, const Position *at)
{
    spot->leg = leg;
    spot->at = *at;
    if (!at->recipe)
        return;
    if (!crossing_corners(at, spot->crossing.corners)) {
        keep_fractions(spot, at);
        return;
    }
    lone_crossing_link(&spot->crossing);
    spot->at.recipe = &spot->crossing.recipe;
    spot->at.table = &spot->crossing.table;
}

static Position crossing_with_line(Arena *arena, const Heading *heading, Homogeneous line)
{
    return position_of_homogeneous(arena, homogeneous_normalized(homogeneous_cross(
                                              arena, curve_line(arena, &heading->segment), line)));
}

Position heading_crossing(Arena *arena, const Heading *heading, const Curve *curve)
{
    if (!is_between_doubles(&heading->segment) || !is_between_doubles(curve))
        return crossing_with_line(arena, heading, curve_line(arena, curve));
    LoneCrossing *lone = arena_take(arena, sizeof(*lone));

    lone->corners[0] = heading->segment.from.at;
    lone->corners[1] = heading->segment.to.at;
    lone->corners[2] = curve->from.at;
    lone->corners[3] = curve->to.at;
    lone_crossing_link(lone);
    return position_of_crossing(&lone->table, &lone->recipe);
}

/* The point has a double as its major coordinate if any lies between, which keeps it short. */
Position heading_point_between(Arena *arena, const Heading *heading, const Position *a,
                               const Position *b)
{
    Axis axis = heading->axis;
    Range range = {fmin(vec2_get(a->at, axis), vec2_get(b->at, axis)),
                   fmax(vec2_get(a->at, axis), vec2_get(b->at, axis))};
    double rounded = range.least / 2 + range.most / 2;

    if (rounded > range.least && rounded < range.most) {
        Curve level = {.from.at = axis == AXIS_X ? (Vec2){rounded, 0} : (Vec2){0, rounded},
                       .to.at = axis == AXIS_X ? (Vec2){rounded, 1} : (Vec2){1, rounded}};

        return heading_crossing(arena, heading, &level);
    }
    Fraction sum = fraction_add(arena, position_coordinate(arena, a, axis),
                                position_coordinate(arena, b, axis));
    Homogeneous middle = {sum.numerator, sum.numerator, exact_scale(arena, sum.denominator, 1)};

    return crossing_with_line(arena, heading, homogeneous_level(middle, axis));
}
