/* Bounds on remoteness, in doubles. Each error term is several times what its roundings need. */
#include "geometry/remoteness.h"

#include "geometry/kernel.h"

#define RELATIVE_ERROR 0x1p-47

/* A pull stays below 2^PULL_POWER_MAX. An underflow times that is still below ABSOLUTE_ERROR. */
#define PULL_POWER_MAX 100
#define ABSOLUTE_ERROR 0x1p-900

#define SCALE_POWER_MAX 1000

static double clamp(double value, double least, double most)
{
    value = value > least ? value : least;
    return value < most ? value : most;
}

static Fraction exact_offset(Arena *arena, const Position *query, Axis axis, double from)
{
    return fraction_add(arena, position_coordinate(arena, query, axis),
                        fraction_from_double(arena, -from));
}

static int64_t power_of(Fraction a)
{
    return exact_bit_length(a.numerator) - exact_bit_length(a.denominator);
}

static double round_scaled(Arena *arena, Fraction a, int64_t power)
{
    bool exact;

    a.numerator = exact_scale(arena, a.numerator, power);
    return fraction_round(arena, a, &exact);
}

/* Computes the pull exactly, for a query that is rational or too far away for doubles. */
static void pull_exactly(PlaneViewpoint *view, const Position *query, Vec2 nearest, int scale_power)
{
    Arena arena;

    arena_init(&arena);
    Fraction x = exact_offset(&arena, query, AXIS_X, nearest.x);
    Fraction y = exact_offset(&arena, query, AXIS_Y, nearest.y);
    int64_t power = 0;

    for (int axis = 0; axis < 2; axis++) {
        Fraction offset = axis ? y : x;
        int64_t excess = power_of(offset) + scale_power + 1 - PULL_POWER_MAX;

        if (exact_sign(offset.numerator) != 0 && -excess < power)
            power = -excess;
    }
    view->weight = ldexp(1.0, (int)power);
    view->pull = (Vec2){round_scaled(&arena, x, scale_power + power),
                        round_scaled(&arena, y, scale_power + power)};
    view->target =
        (Vec2){round_scaled(&arena, x, scale_power), round_scaled(&arena, y, scale_power)};
    arena_release(&arena);
}

PlaneViewpoint plane_viewpoint(const Position *query, Bounds map)
{
    Vec2 nearest = {clamp(query->at.x, map.least.x, map.most.x),
                    clamp(query->at.y, map.least.y, map.most.y)};
    int power;

    frexp(bounds_magnitude(map), &power);
    power = -power < SCALE_POWER_MAX ? -power : SCALE_POWER_MAX;

    PlaneViewpoint view = {.scale = ldexp(1.0, power), .weight = 1};

    view.origin = (Vec2){nearest.x * view.scale, nearest.y * view.scale};
    view.pull =
        (Vec2){query->at.x * view.scale - view.origin.x, query->at.y * view.scale - view.origin.y};
    view.target = view.pull;
    if (query->recipe || fabs(view.pull.x) + fabs(view.pull.y) >= ldexp(1.0, PULL_POWER_MAX))
        pull_exactly(&view, query, nearest, power);
    return view;
}

static Vec2 offset_of(const PlaneViewpoint *view, Vec2 at)
{
    return (Vec2){at.x * view->scale - view->origin.x, at.y * view->scale - view->origin.y};
}

static double remoteness(const PlaneViewpoint *view, Vec2 offset)
{
    return offset.x * (view->weight * offset.x - 2 * view->pull.x) +
           offset.y * (view->weight * offset.y - 2 * view->pull.y);
}

/* Bounds the error for offsets up to `size`, which are themselves off by up to `blur`. */
static double error_of(const PlaneViewpoint *view, Vec2 size, Vec2 blur)
{
    return (RELATIVE_ERROR * size.x + blur.x) *
               (view->weight * (size.x + blur.x) + fabs(view->pull.x)) +
           (RELATIVE_ERROR * size.y + blur.y) *
               (view->weight * (size.y + blur.y) + fabs(view->pull.y)) +
           ABSOLUTE_ERROR;
}

/* This is `remoteness` less `error_of`, for both axes at once. */
void remoteness_of_boxes(const PlaneViewpoint *view, const Bounds *boxes, size_t count,
                         double *restrict least)
{
    Double2 origin = double2_of(view->origin);
    Double2 pull = double2_of(view->pull);

    for (size_t i = 0; i < count; i++) {
        Double2 nearest = double2_clamp(double2_of(view->target),
                                        double2_of(boxes[i].least) * view->scale - origin,
                                        double2_of(boxes[i].most) * view->scale - origin);
        Double2 size = double2_abs(nearest);
        Double2 terms = nearest * (view->weight * nearest - 2 * pull) -
                        RELATIVE_ERROR * size * (view->weight * size + double2_abs(pull));

        least[i] = terms[AXIS_X] + terms[AXIS_Y] - ABSOLUTE_ERROR;
    }
}

/* Several times the most that rounding has moved the ends, after scaling. */
static double blur_of(const PlaneViewpoint *view, double from, double to)
{
    return 4 * (DBL_EPSILON * (fabs(from * view->scale) + fabs(to * view->scale)) +
                DBL_TRUE_MIN * view->scale);
}

/*
 * Remoteness is convex along a segment. So its value at any point is an upper bound on its minimum,
 * and the tangent there gives a lower bound. Both are tight if that point is near the minimum.
 */
Range remoteness_of_segment(const PlaneViewpoint *view, const Position *from, const Position *to)
{
    Vec2 start = offset_of(view, from->at);
    Vec2 end = offset_of(view, to->at);
    Vec2 along = {end.x - start.x, end.y - start.y};
    double bend = view->weight * (along.x * along.x + along.y * along.y);
    double fall = along.x * (view->pull.x - view->weight * start.x) +
                  along.y * (view->pull.y - view->weight * start.y);
    double guess = fall <= 0 ? 0 : fall >= bend ? 1 : fall / bend;
    double slope = 2 * (guess * bend - fall);
    double value = remoteness(view, (Vec2){start.x + guess * along.x, start.y + guess * along.y});
    Vec2 blur = {0, 0};

    if (from->recipe || to->recipe)
        blur = (Vec2){blur_of(view, from->at.x, to->at.x), blur_of(view, from->at.y, to->at.y)};
    double error =
        error_of(view, (Vec2){fabs(start.x) + fabs(end.x), fabs(start.y) + fabs(end.y)}, blur);

    return (Range){value - error + slope * (slope > 0 ? -guess : 1 - guess), value + error};
}

Range remoteness_at_distance(const PlaneViewpoint *view, double distance)
{
    double reach = distance * view->scale * (distance * view->scale);
    double shared = view->pull.x * view->pull.x + view->pull.y * view->pull.y;
    double error = RELATIVE_ERROR * (reach + shared) + ABSOLUTE_ERROR;

    if (isinf(distance))
        return (Range){HUGE_VAL, HUGE_VAL};
    if (view->weight != 1 || isinf(error))
        return (Range){-HUGE_VAL, HUGE_VAL};
    return (Range){reach - shared - error, reach - shared + error};
}
