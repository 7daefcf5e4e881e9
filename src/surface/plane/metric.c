/*
 * Distances in the plane, for maps that are not plain. Here remoteness is the distance itself.
 *
 * The distance to a straight edge or a rational vertex is exact, and its key is its square. The
 * distance to an arc or an irrational vertex has an error, as geometry/arc_distance.h describes.
 */
#include "geometry/arc_distance.h"
#include "geometry/distance.h"
#include "surface/plane/plane.h"

static const void *viewpoint(Arena *arena, const Position *point)
{
    (void)arena;
    return point;
}

static void bound_boxes(const void *viewpoint, const Bounds *boxes, size_t count, double *least)
{
    const Position *point = viewpoint;
    Vec2 blur = position_blur(point);

    for (size_t i = 0; i < count; i++) {
        Vec2 nearest = bounds_clamp(boxes[i], point->at);

        least[i] = hypot(fmax(fabs(point->at.x - nearest.x) - blur.x, 0),
                         fmax(fabs(point->at.y - nearest.y) - blur.y, 0));
    }
}

static double remoteness_at(double distance)
{
    return distance * (1 + REMOTENESS_SLACK);
}

static Measure exactly(Fraction squared)
{
    return (Measure){.key = squared, .distance = fraction_square_root(squared)};
}

static Measure roughly(Estimate distance)
{
    return (Measure){.distance = distance.value, .error = distance.error};
}

static bool measure_vertex(Arena *arena, const Position *point, const Position *vertex,
                           Measure *measure)
{
    if (position_is(vertex, RECIPE_FAR))
        return false;
    if (position_is_rational(vertex))
        *measure = exactly(distance_to_segment(arena, point, vertex, vertex).squared);
    else
        *measure = roughly(distance_to_algebraic(arena, point, vertex));
    return true;
}

static bool measure_edge(Arena *arena, const Position *point, const Curve *curve, const Curve *ends,
                         bool may_be_coarse, Measure *measure)
{
    Estimate distance;
    Fraction squared;

    if (curve_is_arc(curve)) {
        if (!distance_to_arc(arena, point, curve, may_be_coarse, &distance))
            return false;
        *measure = roughly(distance);
        measure->is_coarse = may_be_coarse && !distance_is_precise(distance, point->at);
    } else {
        if (!distance_across(arena, point, curve, ends, &squared))
            return false;
        *measure = exactly(squared);
    }
    return true;
}

/* The point is on no cell that is measured, so its distance is above 0 even if that underflows. */
static bool is_within(Arena *arena, const Measure *measure, double distance)
{
    Exact most = exact_from_double(arena, distance);
    Measure limit = {.key = {exact_multiply(arena, most, most), EXACT_ONE}, .distance = distance};

    return distance > 0 && measure_compare(arena, measure, &limit) <= 0;
}

const Metric PLANE_METRIC = {.viewpoint = viewpoint,
                             .remoteness_of_boxes = bound_boxes,
                             .remoteness_at = remoteness_at,
                             .measure_vertex = measure_vertex,
                             .measure_edge = measure_edge,
                             .is_within = is_within};
