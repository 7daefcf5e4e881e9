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

/* A few dozen roundings. */
#define GLANCE_ERROR 0x1p-48

/* How far a coordinate is outside a range, less a blur. It is never NaN. */
static inline double gap(double at, double least, double most, double blur)
{
    double apart = (least - at > at - most ? least - at : at - most) - blur;

    return apart > 0 ? apart : 0;
}

static inline Double2 squared_gaps(Double2 at, const Bounds *box)
{
    Double2 gaps = at - double2_clamp(at, double2_of(box->least), double2_of(box->most));

    return gaps * gaps;
}

/* Takes two boxes at a time. Returns false if a length may have overflowed or lost digits. */
static bool bound_boxes_quickly(Double2 at, const Bounds *boxes, size_t count, double *least)
{
    Double2 longest = {0, 0};

    for (size_t i = 0; i < count; i += 2) {
        size_t next = MINIMUM(i + 1, count - 1);
        Double2 lengths =
            double2_sqrt(double2_sums(squared_gaps(at, &boxes[i]), squared_gaps(at, &boxes[next])));

        least[i] = lengths[0];
        least[next] = lengths[1];
        longest = double2_max(lengths, longest);
    }
    return MAXIMUM(longest[0], longest[1]) < LENGTH_MAX;
}

static void bound_boxes(const void *viewpoint, const Bounds *boxes, size_t count, double *least)
{
    const Position *point = viewpoint;

    /* A gap from such a coordinate is 0, or is more than LENGTH_MIN. */
    if (LIKELY(!point->recipe && fabs(point->at.x) > LENGTH_MIN / DBL_EPSILON * 4 &&
               fabs(point->at.y) > LENGTH_MIN / DBL_EPSILON * 4 &&
               bound_boxes_quickly(double2_of(point->at), boxes, count, least)))
        return;
    Vec2 blur = position_blur(point);
    Vec2 at = point->at;

    for (size_t i = 0; i < count; i++) {
        double length = length_of_vector(gap(at.x, boxes[i].least.x, boxes[i].most.x, blur.x),
                                         gap(at.y, boxes[i].least.y, boxes[i].most.y, blur.y));

        least[i] = length < DBL_MAX ? length : DBL_MAX;
    }
}

static double taxicab(Vec2 a)
{
    return fabs(a.x) + fabs(a.y);
}

/*
 * The error covers the arithmetic, and also the rounding of all three points. A distance to a
 * segment moves no further than those do, whichever formula gives it.
 */
static Glance glance(const void *viewpoint, Vec2 from, Vec2 to)
{
    Vec2 at = ((const Position *)viewpoint)->at;
    Vec2 along = {to.x - from.x, to.y - from.y};
    Vec2 off = {at.x - from.x, at.y - from.y};
    Vec2 beyond = {at.x - to.x, at.y - to.y};
    double size = taxicab(off) + taxicab(along);
    double error = GLANCE_ERROR * (size + taxicab(at));

    if (!(size > LENGTH_MIN && size < LENGTH_MAX))
        return BLIND_GLANCE;
    double ahead = off.x * along.x + off.y * along.y;
    double past = beyond.x * along.x + beyond.y * along.y;
    Foot foot = ahead <= 0 || taxicab(along) < error ? FOOT_FROM
                : past >= 0                          ? FOOT_TO
                                                     : FOOT_BETWEEN;
    Vec2 way = foot == FOOT_FROM ? off : foot == FOOT_TO ? beyond : along;
    double distance = sqrt(way.x * way.x + way.y * way.y);

    if (foot == FOOT_BETWEEN)
        distance = fabs(along.x * off.y - along.y * off.x) / distance;
    return (Glance){{distance - 2 * error, distance + 2 * error},
                    fabs(ahead) > error * size && fabs(past) > error * size ? foot : FOOT_UNKNOWN};
}

static double remoteness_at(double distance)
{
    return distance * (1 + REMOTENESS_SLACK);
}

static Measure exactly(Fraction squared)
{
    return (Measure){.key = squared, .distance = fraction_square_root(squared)};
}

static Measure roughly(Separation found)
{
    return (Measure){
        .distance = found.distance.value, .error = found.distance.error, .offset = found.offset};
}

static bool measure_vertex(Arena *arena, const Position *point, const Position *vertex,
                           Measure *measure)
{
    if (position_is(vertex, RECIPE_FAR))
        return false;
    if (position_is_rational(vertex))
        *measure = exactly(distance_to_point(arena, point, vertex));
    else
        *measure = roughly(distance_to_algebraic(arena, point, vertex));
    return true;
}

static bool measure_edge(Arena *arena, const Position *point, const Curve *curve, const Curve *ends,
                         bool may_be_coarse, Measure *measure)
{
    Separation found;
    Fraction squared;

    if (curve_is_arc(curve)) {
        if (!distance_to_arc(arena, point, curve, may_be_coarse, &found))
            return false;
        *measure = roughly(found);
        measure->is_coarse = may_be_coarse && !distance_is_precise(found.distance, point->at);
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

static Vec2 foot(Arena *arena, const Position *point, const Curve *curve, const Curve *ends)
{
    (void)ends;
    return homogeneous_round(
        arena, foot_on_line(arena, position_homogeneous(arena, point), curve_line(arena, curve)));
}

/* A segment may be shorter than the rounding of its ends. */
static double length(const Position *from, const Position *to)
{
    return LIKELY(!from->recipe && !to->recipe) ? length_between(from->at, to->at)
                                                : distance_rounded(from, to);
}

const Metric PLANE_METRIC = {.viewpoint = viewpoint,
                             .remoteness_of_boxes = bound_boxes,
                             .glance = glance,
                             .remoteness_at = remoteness_at,
                             .measure_vertex = measure_vertex,
                             .measure_edge = measure_edge,
                             .is_within = is_within,
                             .foot = foot,
                             .distance_of_key = fraction_rounded_root,
                             .report_quickly = distance_report_quickly,
                             .length = length};
