/*
 * Distances in the plane. Here remoteness is the distance itself, less a constant for a far point.
 *
 * The distance to a straight edge or a rational vertex is exact, and its key is its square. The
 * distance to an arc or an irrational vertex has an error, as geometry/arc_distance.h describes.
 */
#include "geometry/arc_distance.h"
#include "geometry/distance.h"
#include "surface/plane/plane.h"

/* A few dozen roundings. */
#define GLANCE_ERROR 0x1p-48

/* A point is far at 2^FAR_POWER times the edges' largest coordinate. */
#define FAR_POWER 25

typedef struct PlaneViewpoint {
    Vec2 at;       /* the point, or its stand-in */
    Vec2 blur;     /* how far that may be off along each axis */
    double slack;  /* 0, or how far a stand-in's distance may be from the remoteness */
    Range shift;   /* holds what a distance exceeds its remoteness by */
    bool is_plain; /* whether it has no blur, and any gap from it is 0 or above LENGTH_MIN */
} PlaneViewpoint;

/* The point's direction from the origin, with its larger coordinate within a factor 2 of 2^power.
 */
static Vec2 scaled_to(Arena *arena, const Position *point, int power)
{
    Fraction exact[] = {position_coordinate(arena, point, AXIS_X),
                        position_coordinate(arena, point, AXIS_Y)};
    int64_t largest = INT32_MIN;
    double scaled[2];
    bool is_exact;

    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        int64_t own =
            exact_bit_length(exact[axis].numerator) - exact_bit_length(exact[axis].denominator);

        if (exact_sign(exact[axis].numerator) != 0)
            largest = MAXIMUM(largest, own);
    }
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        exact[axis].numerator = exact_scale(arena, exact[axis].numerator, power - largest);
        scaled[axis] = fraction_round(arena, exact[axis], &is_exact);
    }
    return (Vec2){scaled[AXIS_X], scaled[AXIS_Y]};
}

/*
 * From far away, such as at a coordinate of 3e38 that means "no data", all distances round to the
 * same double. So the estimates use a stand-in: a nearer point on the same ray from the origin.
 *
 * Let the edges lie within r of the origin, and the stand-in at d >= 2 r. Each distance from the
 * point then exceeds that from the stand-in by the same shift, give or take r^2 / d.
 */
static PlaneViewpoint stand_in(Arena *arena, const Position *point, double magnitude)
{
    int power;

    frexp(magnitude, &power);
    Vec2 at = scaled_to(arena, point, power + FAR_POWER);
    double slack = ldexp(1, power + 3 - FAR_POWER);
    double own = hypot(point->at.x, point->at.y);
    double nearer = hypot(at.x, at.y);

    return (PlaneViewpoint){at,
                            {slack, slack},
                            slack,
                            {fmin(own, DBL_MAX) * (1 - REMOTENESS_SLACK) - nearer,
                             own * (1 + REMOTENESS_SLACK) - nearer},
                            false};
}

static const void *prepare(Arena *arena, const Position *point, Bounds edges)
{
    PlaneViewpoint *view = arena_take(arena, sizeof(PlaneViewpoint));
    Vec2 size = {fabs(point->at.x), fabs(point->at.y)};
    double magnitude = MAXIMUM(bounds_magnitude(edges), LENGTH_MIN);

    if (UNLIKELY(MAXIMUM(size.x, size.y) > magnitude * (8 << FAR_POWER) && magnitude < LENGTH_MAX))
        *view = stand_in(arena, point, magnitude);
    else
        *view = (PlaneViewpoint){.at = point->at,
                                 .blur = position_blur(point),
                                 .is_plain = !point->recipe && MINIMUM(size.x, size.y) >
                                                                   LENGTH_MIN / DBL_EPSILON * 4};
    return view;
}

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

static void bound_boxes(const void *prepared, const Bounds *boxes, size_t count, double *least)
{
    const PlaneViewpoint *view = prepared;
    Vec2 blur = view->blur;
    Vec2 at = view->at;

    if (LIKELY(view->is_plain && bound_boxes_quickly(double2_of(at), boxes, count, least)))
        return;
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
static Glance glance(const void *prepared, Vec2 from, Vec2 to)
{
    const PlaneViewpoint *view = prepared;
    Vec2 at = view->at;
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
    bool is_sure = view->slack == 0 && fabs(ahead) > error * size && fabs(past) > error * size;

    error = 2 * error + view->slack;
    return (Glance){{distance - error, distance + error}, is_sure ? foot : FOOT_UNKNOWN};
}

static Range remoteness_at(const void *prepared, Range distances)
{
    Range shift = ((const PlaneViewpoint *)prepared)->shift;

    return (Range){MINIMUM(distances.least, DBL_MAX) * (1 - REMOTENESS_SLACK) - DBL_MIN -
                       shift.most,
                   distances.most * (1 + REMOTENESS_SLACK) - shift.least};
}

static Measure exactly(Fraction squared)
{
    return (Measure){.key = squared, .distance = fraction_square_root(squared)};
}

static bool measure_vertex(Arena *arena, const Position *point, const Position *vertex,
                           Measure *measure)
{
    if (position_is(vertex, RECIPE_FAR))
        return false;
    if (position_is_rational(vertex))
        *measure = exactly(distance_to_point(arena, point, vertex));
    else
        *measure = measure_of_separation(distance_to_algebraic(arena, point, vertex));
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
        *measure = measure_of_separation(found);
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

const Metric PLANE_METRIC = {.prepare = prepare,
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
