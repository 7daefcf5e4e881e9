/* Exact comparisons with a period, and copies of points. */
#include "surface/period.h"

#include "geometry/kernel.h"

/*
 * Of a ring with more edges of a whole period, none is tested for crossings. It is part of the
 * format.
 */
#define WHOLE_EDGES_MAX 16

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

/* The edges of more than half a period along an axis. */
typedef struct LongEdges {
    bool has_jump; /* one that is not exactly a period long */
    uint32_t whole_count;
    uint32_t whole[WHOLE_EDGES_MAX];
} LongEdges;

static LongEdges find_long_edges(const Course *course, Axis axis, double period)
{
    LongEdges edges = {0};

    for (uint32_t i = 0; i < course_edge_count(course); i++) {
        Position from = course_corner(course, i);
        Position to = course_corner(course, i + 1);

        check_interrupt_at(i + 1);
        if (LIKELY(compare_run(&from, &to, axis, period / 2) <= 0))
            continue;
        if (compare_run(&from, &to, axis, period) != 0)
            edges.has_jump = true;
        else if (edges.whole_count++ < WHOLE_EDGES_MAX)
            edges.whole[edges.whole_count - 1] = i;
    }
    return edges;
}

/* Whether an edge, as it is written, crosses a shorter one. */
static bool cuts_short_edge(const Course *course, uint32_t edge, Axis axis, double period)
{
    Position start = course_corner(course, edge);
    Position end = course_corner(course, edge + 1);

    for (uint32_t i = 0; i < course_edge_count(course); i++) {
        Position from = course_corner(course, i);
        Position to = course_corner(course, i + 1);

        check_interrupt_at(i + 1);
        if (orientation(&start, &end, &from) * orientation(&start, &end, &to) < 0 &&
            orientation(&from, &to, &start) * orientation(&from, &to, &end) < 0 &&
            compare_run(&from, &to, axis, period) != 0)
            return true;
    }
    return false;
}

static bool has_steps(const Course *course, const LongEdges *edges, Axis axis, double period)
{
    if (LIKELY(edges->whole_count == 0) || edges->has_jump)
        return edges->whole_count > 0;
    for (uint32_t i = 0;
         course->is_ring && edges->whole_count <= WHOLE_EDGES_MAX && i < edges->whole_count; i++) {
        if (cuts_short_edge(course, edges->whole[i], axis, period))
            return true;
    }
    return false;
}

Axes period_find_steps(Vec2 period, const Course *course)
{
    Axes steps = 0;

    for (Axis axis = AXIS_X; axis <= AXIS_Y && vec2_get(period, axis) != 0; axis++) {
        LongEdges edges = find_long_edges(course, axis, vec2_get(period, axis));

        steps |= (Axes)has_steps(course, &edges, axis, vec2_get(period, axis)) << axis;
    }
    return steps;
}

bool period_leaves_as_written(Vec2 period, const Course *course)
{
    for (Axis axis = AXIS_X; axis <= AXIS_Y && vec2_get(period, axis) != 0; axis++) {
        LongEdges edges = find_long_edges(course, axis, vec2_get(period, axis));

        if (edges.has_jump || has_steps(course, &edges, axis, vec2_get(period, axis)))
            return false;
    }
    return true;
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
