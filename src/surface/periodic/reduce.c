/* Taking whole periods off a point, exactly. */
#include "surface/periodic/periodic.h"

/* It takes no branch, since the sides of the seam may come in any order. */
static inline double step_towards_chart(double value, double least, double period)
{
    const double steps[] = {-period, 0, period};

    return value + steps[1 + (value < least) - (value >= least + period)];
}

/*
 * The reduced value, rounded. A remainder is exact, and so is a difference of two doubles that are
 * within a factor of two. Only adding a period to a small number rounds.
 */
static inline double reduce_rounded(double *value, double least, double period)
{
    if (UNLIKELY(!(fabs(*value) <= period)))
        *value = fmod(*value, period);
    return step_towards_chart(*value, least, period);
}

/* Returns false if no double holds the result. The value is then still a copy of the one given. */
static inline bool reduce_double(double *value, double least, double period)
{
    double near = reduce_rounded(value, least, period);

    if (UNLIKELY((*value < least) & (near - period != *value)))
        return false;
    *value = near;
    return true;
}

static Fraction add_exact(Arena *arena, Fraction a, Exact b)
{
    return fraction_add(arena, a, (Fraction){b, EXACT_ONE});
}

/*
 * Each round takes off the whole periods of the rounded value, which are 52 bits of the quotient.
 */
static Fraction reduce_fraction(Arena *arena, Fraction value, double least, double period)
{
    bool is_exact;
    double rounded = fraction_round(arena, value, &is_exact);

    while (fabs(rounded) >= period) {
        value = add_exact(arena, value,
                          exact_subtract(arena, exact_from_double(arena, fmod(rounded, period)),
                                         exact_from_double(arena, rounded)));
        rounded = fraction_round(arena, value, &is_exact);
    }
    if (fraction_compare(arena, value, fraction_from_double(arena, least)) < 0)
        return add_exact(arena, value, exact_from_double(arena, period));
    if (fraction_compare(arena, value, fraction_from_double(arena, least + period)) >= 0)
        return add_exact(arena, value, exact_from_double(arena, -period));
    return value;
}

static inline bool is_on_surface(const Surface *surface, Vec2 at)
{
    return isfinite(at.x) && fabs(at.y) <= (surface->period.y != 0 ? DBL_MAX : CYLINDER_HEIGHT);
}

/* If this returns false, the point is still a copy of the one given. */
static inline bool reduce_quickly(const Surface *surface, Position *point)
{
    Vec2 period = surface->period;
    Vec2 least = surface->type->chart.least;

    return LIKELY(!point->recipe) && reduce_double(&point->at.x, least.x * period.x, period.x) &&
           (period.y == 0 || reduce_double(&point->at.y, least.y * period.y, period.y));
}

static void reduce_exactly(Arena *arena, const Surface *surface, Position *point)
{
    Fraction coordinates[2];

    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        coordinates[axis] = position_coordinate(arena, point, axis);
        if (axes_have(period_axes(surface->period), axis))
            coordinates[axis] = reduce_fraction(arena, coordinates[axis],
                                                vec2_get(surface_chart(surface).least, axis),
                                                vec2_get(surface->period, axis));
    }
    *point = position_of_rational(
        rational_point_unreduced(arena, coordinates[AXIS_X], coordinates[AXIS_Y]));
}

bool periodic_reduce(Arena *arena, const Surface *surface, Position *point)
{
    if (!is_on_surface(surface, point->at))
        return false;
    if (!reduce_quickly(surface, point)) {
        reduce_exactly(arena, surface, point);
        /* What a map stores is in lowest terms. */
        *point = position_as_fractions(arena, point);
    }
    return true;
}

NEVER_INLINE void reduce_into(const Surface *surface, Position *point, Words *digits)
{
    Arena arena;

    arena_init(&arena);
    reduce_exactly(&arena, surface, point);
    *point = position_copy(point, digits);
    arena_release(&arena);
}

bool periodic_to_chart(const Surface *surface, Position *point, Words *digits)
{
    if (UNLIKELY(!is_on_surface(surface, point->at)))
        return false;
    if (UNLIKELY(!reduce_quickly(surface, point)))
        reduce_into(surface, point, digits);
    return true;
}

void periodic_chart_points(const Surface *surface, const Vec2 *points, size_t count, Vec2 *charted)
{
    Vec2 period = surface->period;
    Vec2 least = surface_chart(surface).least;

    for (size_t i = 0; i < count; i++) {
        Vec2 at = points[i];

        if (UNLIKELY(!is_on_surface(surface, at)))
            charted[i] = (Vec2){NAN, NAN};
        else
            charted[i] = (Vec2){reduce_rounded(&at.x, least.x, period.x),
                                period.y != 0 ? reduce_rounded(&at.y, least.y, period.y) : at.y};
    }
}
