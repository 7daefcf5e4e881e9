/* Exact comparisons with a period, and copies of points. */
#include "surface/period.h"

int compare_run(const Position *from, const Position *to, Axis axis, double length)
{
    double run = fabs(vec2_get(to->at, axis) - vec2_get(from->at, axis));
    Arena arena;

    /* Rounding never reverses an order. */
    if (LIKELY(!from->recipe && !to->recipe && run != length))
        return COMPARE(run, length);
    arena_init(&arena);
    Fraction back = position_coordinate(&arena, from, axis);

    back.numerator = exact_negate(back.numerator);
    Fraction exact = fraction_add(&arena, position_coordinate(&arena, to, axis), back);

    exact.numerator = exact_abs(exact.numerator);
    int order = fraction_compare(&arena, exact, fraction_from_double(&arena, length));

    arena_release(&arena);
    return order;
}

static bool has_steps(const Course *course, Axis axis, double period)
{
    bool has_whole = false;
    bool has_jump = false;

    for (uint32_t i = 0; i < course_edge_count(course); i++) {
        Position from = course_corner(course, i);
        Position to = course_corner(course, i + 1);

        check_interrupt_at(i + 1);
        if (UNLIKELY(compare_run(&from, &to, axis, period / 2) > 0))
            *(compare_run(&from, &to, axis, period) == 0 ? &has_whole : &has_jump) = true;
    }
    return has_whole && has_jump;
}

Axes period_find_steps(Vec2 period, const Course *course)
{
    Axes steps = 0;

    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        if (vec2_get(period, axis) != 0 && has_steps(course, axis, vec2_get(period, axis)))
            steps |= 1U << axis;
    }
    return steps;
}

Position period_edge_end(Arena *arena, Vec2 period, const Course *course, Axes steps, uint32_t i)
{
    Position to = course_corner(course, i + 1);

    for (Axis axis = AXIS_X; UNLIKELY(steps) && axis <= AXIS_Y; axis++) {
        Position from = course_corner(course, i);

        if (axes_have(steps, axis) && compare_run(&from, &to, axis, vec2_get(period, axis)) == 0)
            to = position_with(arena, &to, axis, position_coordinate(arena, &from, axis));
    }
    return to;
}

static double copy_near(double period, double at, double near)
{
    if (LIKELY(period == 0 || fabs(near - at) <= period / 2))
        return at;
    double copy = at + period * rint((near - at) / period);

    return isfinite(copy) ? copy : at;
}

Vec2 period_copy_near(Vec2 period, Vec2 at, Vec2 near)
{
    return (Vec2){copy_near(period.x, at.x, near.x), copy_near(period.y, at.y, near.y)};
}

Position position_with(Arena *arena, const Position *point, Axis axis, Fraction coordinate)
{
    return position_of_rational(rational_point_make(
        arena, axis == AXIS_X ? coordinate : position_coordinate(arena, point, AXIS_X),
        axis == AXIS_Y ? coordinate : position_coordinate(arena, point, AXIS_Y)));
}

Position position_moved(Arena *arena, const Position *point, Axis axis, double by)
{
    Fraction moved[] = {position_coordinate(arena, point, AXIS_X),
                        position_coordinate(arena, point, AXIS_Y)};

    moved[axis] = fraction_add(arena, moved[axis], fraction_from_double(arena, by));
    return position_of_rational(rational_point_unreduced(arena, moved[AXIS_X], moved[AXIS_Y]));
}

Position position_as_fractions(Arena *arena, const Position *point)
{
    return position_with(arena, point, AXIS_X, position_coordinate(arena, point, AXIS_X));
}
