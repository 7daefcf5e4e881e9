/* Rounding a crossing: from an estimate where that is sure, and otherwise exactly. */
#include "geometry/crossing.h"

bool crossing_corners(const Position *point, Vec2 corners[4])
{
    if (!position_is(point, RECIPE_CROSSING))
        return false;
    for (int i = 0; i < 4; i++) {
        Span segment = point->recipe->segments[i / 2];
        uint32_t end = i % 2 ? segment.to : segment.from;

        if (support_has_equation(segment) || marks_rank(&point->table->inexact, end) != NONE)
            return false;
        corners[i] = point->table->rounded.items[end];
    }
    return true;
}

/* How far along the first segment the second crosses. Returns false if they are nearly parallel. */
static inline bool estimate_share(const Vec2 corners[4], const Extended first[2], Ball *share)
{
    Extended second[] = {(Extended)corners[3].x - corners[2].x,
                         (Extended)corners[3].y - corners[2].y};
    Extended between[] = {(Extended)corners[2].x - corners[0].x,
                          (Extended)corners[2].y - corners[0].y};
    Ball above = ball_of_cross(between, second);
    Ball below = ball_of_cross(first, second);

    if (!(fabsl(below.value) > 2 * below.error))
        return false;
    share->value = above.value / below.value;
    share->error =
        (above.error + fabsl(share->value) * below.error) / (fabsl(below.value) - below.error) +
        LDBL_EPSILON * fabsl(share->value);
    return true;
}

bool estimate_offset(Vec2 origin, const Position *point, Ball offset[2])
{
    Vec2 corners[4] = {point->at, point->at};
    Ball share = {0, 0};

    if (!HAS_EXTENDED || (point->recipe && !crossing_corners(point, corners)))
        return false;
    Extended along[] = {(Extended)corners[1].x - corners[0].x,
                        (Extended)corners[1].y - corners[0].y};

    if (point->recipe && !estimate_share(corners, along, &share))
        return false;
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        Extended start = (Extended)vec2_get(corners[0], axis) - vec2_get(origin, axis);
        Extended step = share.value * along[axis];

        offset[axis] =
            (Ball){start + step, fabsl(along[axis]) * share.error +
                                     2 * LDBL_EPSILON * (fabsl(start) + 2 * fabsl(step))};
    }
    return true;
}

/* Returns false unless it is also sure that the doubles do not hold the point exactly. */
static bool round_quickly(Position *crossing)
{
    Ball at[2];

    return estimate_offset((Vec2){0, 0}, crossing, at) &&
           rounds_surely(at[AXIS_X], &crossing->at.x) &&
           rounds_surely(at[AXIS_Y], &crossing->at.y) && isnormal(crossing->at.x) &&
           isnormal(crossing->at.y) &&
           (fabsl(at[AXIS_X].value - crossing->at.x) > at[AXIS_X].error ||
            fabsl(at[AXIS_Y].value - crossing->at.y) > at[AXIS_Y].error);
}

Position position_of_crossing(const PointTable *table, const Recipe *recipe)
{
    Position crossing = {.recipe = recipe, .table = table};
    bool x_exact;
    bool y_exact;
    Arena arena;

    if (LIKELY(round_quickly(&crossing)))
        return crossing;
    arena_init(&arena);
    Homogeneous point = position_homogeneous(&arena, &crossing);

    crossing.at.x = fraction_round(&arena, (Fraction){point.x, point.w}, &x_exact);
    crossing.at.y = fraction_round(&arena, (Fraction){point.y, point.w}, &y_exact);
    arena_release(&arena);
    return x_exact && y_exact ? position_of_doubles(crossing.at) : crossing;
}
