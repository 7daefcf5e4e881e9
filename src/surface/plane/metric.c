/*
 * Distances in the plane, for maps that are not plain. Here remoteness is the distance itself.
 *
 * The distance to a straight edge or a rational vertex is exact, and its key is its square. The
 * distance to an arc or an irrational vertex is computed in doubles.
 */
#include "geometry/approx_arc.h"
#include "geometry/distance.h"
#include "surface/plane/plane.h"

/* The error of a distance in doubles, relative to the distance and to the coordinates. */
#define ROUGH_ERROR 0x1p-40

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
    return (Measure){squared, fraction_square_root(squared), 0};
}

static Measure roughly(double distance, Bounds bounds)
{
    return (Measure){.distance = distance,
                     .error = ROUGH_ERROR * distance + ROUGH_ERROR * bounds_magnitude(bounds)};
}

static bool measure_vertex(Arena *arena, const Position *point, const Position *vertex,
                           Measure *measure)
{
    Vec2 at = vertex->at;

    if (position_is(vertex, RECIPE_FAR))
        return false;
    if (position_is_rational(vertex))
        *measure = exactly(distance_to_segment(arena, point, vertex, vertex).squared);
    else
        *measure =
            roughly(length_of((Vec2){at.x - point->at.x, at.y - point->at.y}), (Bounds){at, at});
    return true;
}

static Measure measure_arc(const Position *point, const Curve *arc)
{
    ApproxArc approx = approx_arc_of(arc);
    /* curve_bounds will not do: when in doubt, it takes in a far end of the whole conic. */
    Bounds extent = EMPTY_BOUNDS;

    bounds_include(&extent, arc->from.at);
    bounds_include(&extent, arc->to.at);
    extent = bounds_widened(extent, length_of(approx.rise));
    return roughly(approx_arc_distance(&approx, point->at), extent);
}

static bool measure_edge(Arena *arena, const Position *point, const Curve *curve, const Curve *ends,
                         Measure *measure)
{
    Fraction squared;

    if (curve_is_arc(curve))
        *measure = measure_arc(point, curve);
    else if (distance_across(arena, point, curve, ends, &squared))
        *measure = exactly(squared);
    else
        return false;
    return true;
}

static bool is_within(Arena *arena, const Measure *measure, double distance)
{
    Exact most = exact_from_double(arena, distance);
    Measure limit = {{exact_multiply(arena, most, most), EXACT_ONE}, distance, 0};

    return measure_compare(arena, measure, &limit) <= 0;
}

const Metric PLANE_METRIC = {.viewpoint = viewpoint,
                             .remoteness_of_boxes = bound_boxes,
                             .remoteness_at = remoteness_at,
                             .measure_vertex = measure_vertex,
                             .measure_edge = measure_edge,
                             .is_within = is_within};
