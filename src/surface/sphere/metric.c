/*
 * Distances on the sphere.
 *
 * Remoteness is the chord at radius 1, which unlike a cosine tells small angles apart. Its bounds
 * hold to within 1e-14. Every distance is exact, and its key is 1 - cos |cos| of the angle.
 */
#include "surface/sphere/sphere.h"

/* Up to this chord, which is about 640 km, squared_chord_in_panel is too low by only millionths. */
#define NEAR_CHORD 0.1

typedef struct SphereViewpoint {
    Vec2 at; /* in the chart */
    Vec3 unit;
    Vec3 meridian; /* the unit vector on the equator at the point's longitude */
    double radius; /* the radius of the point's parallel */

    /* These are for squared_chord_in_panel. */
    Double2 middle; /* of the point's panel */
    double square;  /* |q|^2 */
    Double2 weights;
    Double2 skews;
    Double2 rests;
} SphereViewpoint;

static const void *prepare(Arena *arena, const Position *point, Bounds edges)
{
    SphereViewpoint *view = arena_take(arena, sizeof(SphereViewpoint));

    (void)edges;
    view->at = point->at;
    view->unit = sphere_unit(point->at);
    view->meridian = sphere_unit((Vec2){point->at.x, 0});
    view->radius = vec3_dot(view->unit, view->meridian);
    view->middle = (Double2){panel_middle(panel_of(point->at.x)), 0};
    Double2 q = double2_of(point->at) - view->middle;

    view->weights = 1 + double2_swapped(q * q);
    view->square = view->weights[AXIS_X] + q[AXIS_X] * q[AXIS_X];
    view->skews = q[AXIS_X] * q[AXIS_Y] / view->weights;
    view->rests = view->square / view->weights;
    return view;
}

static double lesser(double a, double b)
{
    return a < b ? a : b;
}

static double greater(double a, double b)
{
    return a > b ? a : b;
}

/* The squared chord, on the equator, between the query's meridian and the meridian at x. */
static double spread_to(const SphereViewpoint *from, double x)
{
    Vec3 chord = vec3_subtract(from->meridian, sphere_unit((Vec2){x, 0}));

    return vec3_dot(chord, chord);
}

/* The squared chord to a point, given its meridian's spread and the tangent of its latitude. */
static double squared_chord(const SphereViewpoint *from, double spread, double slope)
{
    double radius = 1 / sqrt(1 + slope * slope);
    Vec2 apart = {from->radius - radius, from->unit.z - slope * radius};

    return apart.x * apart.x + apart.y * apart.y + from->radius * radius * spread;
}

/*
 * A lower bound on the chord to a box. The box lies between two meridians and two parallels, and
 * the nearest point between those parallels is sought on the nearer meridian.
 */
static double chord_to_box(const SphereViewpoint *from, Bounds box)
{
    /* A tile's boxes reach past the seam, where the meridians would come round again. */
    box.least.x = greater(box.least.x, -CHART_SEAM);
    box.most.x = lesser(box.most.x, CHART_SEAM);
    double middle = panel_middle(panel_of(box.least.x));
    Vec2 us = {box.least.x - middle, box.most.x - middle};
    double inner = us.y > 1 ? 0 : greater(greater(us.x, -us.y), 0);
    double outer = us.y > 1 ? 1 : greater(-us.x, us.y);
    double widths[2] = {sqrt(1 + inner * inner), sqrt(1 + outer * outer)};
    double slopes[2] = {box.least.y / widths[box.least.y > 0], box.most.y / widths[box.most.y < 0]};
    double spread = from->at.x >= box.least.x && from->at.x <= box.most.x
                        ? 0
                        : lesser(spread_to(from, box.least.x), spread_to(from, box.most.x));
    double level = from->radius * (1 - spread / 2);
    double z = from->unit.z;

    if (level <= 0)
        return sqrt(
            lesser(squared_chord(from, spread, slopes[0]), squared_chord(from, spread, slopes[1])));
    return sqrt(squared_chord(from, spread, lesser(greater(z / level, slopes[0]), slopes[1])));
}

/*
 * An arc strays from its own chord by less than a quarter of that chord's square. `leaving` is the
 * query's component along the arc's tangent at its start, and `arriving` that at its end.
 */
static Glance glance(const void *prepared, Vec2 start, Vec2 end)
{
    const SphereViewpoint *from = prepared;
    Vec3 first = sphere_unit(start);
    Vec3 along = vec3_subtract(sphere_unit(end), first);
    Vec3 off = vec3_subtract(from->unit, first);
    Vec3 beyond = vec3_subtract(off, along);
    double length = vec3_dot(along, along);
    double ahead = vec3_dot(off, along);
    double squares[] = {vec3_dot(off, off), vec3_dot(beyond, beyond)};
    double leaving = ahead - length * squares[0] / 4;
    double arriving = vec3_dot(beyond, along) + length * squares[1] / 4;
    double doubt = REMOTENESS_SLACK * (sqrt(squares[0] + length) + REMOTENESS_SLACK);
    bool is_sure = fabs(leaving) > doubt && fabs(arriving) > doubt;

    if (is_sure && (leaving > 0) == (arriving > 0)) {
        double chord = sqrt(squares[leaving > 0]);

        return (Glance){{chord - REMOTENESS_SLACK, chord + REMOTENESS_SLACK},
                        leaving > 0 ? FOOT_TO : FOOT_FROM};
    }
    double share = ahead <= 0 ? 0 : ahead >= length ? 1 : ahead / length;

    off = vec3_subtract(off, (Vec3){share * along.x, share * along.y, share * along.z});
    double chord = sqrt(vec3_dot(off, off));
    double error = length / 4 + REMOTENESS_SLACK;

    return (Glance){{chord - error, chord + error},
                    is_sure && leaving > 0 ? FOOT_BETWEEN : FOOT_UNKNOWN};
}

/*
 * A lower bound on the squared chord to a box in the query's own panel, with no root and one
 * division. For the directions q = (1, u, y) and p = q + (0, du, dy), the sine is |q x p| / |q|
 * |p|, and
 *
 *     |q x p|^2 = (1 + y^2) du^2 - 2 u y du dy + (1 + u^2) dy^2.
 *
 * That is least on one of the two sides of the box that face the query. Each half of the vectors
 * slides along one of those, with the square completed. |p|^2 is at most that of a corner, and at
 * most twice the sum of |q|^2 and |q x p|^2. The squared chord is at least s^2 (1 + s^2 / 4) for a
 * sine s.
 */
static inline double squared_chord_in_panel(const SphereViewpoint *from, const Bounds *box)
{
    Double2 low = double2_of(box->least) - double2_of(from->at);
    Double2 high = double2_of(box->most) - double2_of(from->at);
    Double2 across = double2_swapped(double2_clamp((Double2){0, 0}, low, high));
    Double2 ideal = from->skews * across;
    Double2 along = double2_clamp(ideal, low, high) - ideal;
    Double2 crosses = from->weights * along * along + from->rests * across * across;
    Double2 corner =
        double2_max(from->middle - double2_of(box->least), double2_of(box->most) - from->middle);
    double cross = lesser(crosses[AXIS_X], crosses[AXIS_Y]);
    double longest = lesser(1 + corner[AXIS_X] * corner[AXIS_X] + corner[AXIS_Y] * corner[AXIS_Y],
                            2 * (from->square + cross));
    double squared_sine = cross / (from->square * longest);

    return squared_sine * (1 + squared_sine / 4);
}

/*
 * A loose bound on the chord to any box. A unit of x is at least half a radian, and up to 1.5 a
 * sine is at least 0.66 of its angle.
 */
static double chord_by_longitude(const SphereViewpoint *from, const Bounds *box)
{
    double east = box->least.x - from->at.x;
    double west = from->at.x - box->most.x;
    double apart = lesser(greater(east, west), 2 * CHART_SEAM + lesser(east, west));

    return 0.33 * from->radius * lesser(greater(apart, 0), 3);
}

/*
 * A lower bound on the chord to a box that is not within the query's panel. It is sharp if it is
 * near.
 */
static double chord_across_panels(const SphereViewpoint *from, const Bounds *box)
{
    if (bounds_hold(box, from->at))
        return 0;
    double loose = chord_by_longitude(from, box);

    return loose < NEAR_CHORD ? chord_to_box(from, *box) : loose;
}

/*
 * Boxes that are far get loose bounds if one of their siblings is near, since they are then seldom
 * entered. Their own children would get sharp ones.
 */
static void bound_boxes(const void *prepared, const Bounds *boxes, size_t count, double *least)
{
    const SphereViewpoint *from = prepared;
    Range panel = {from->middle[AXIS_X] - CHART_PANEL / 2, from->middle[AXIS_X] + CHART_PANEL / 2};
    double nearest = HUGE_VAL;

    for (size_t i = 0; i < count; i++) {
        least[i] = LIKELY(boxes[i].least.x >= panel.least && boxes[i].most.x <= panel.most)
                       ? sqrt(squared_chord_in_panel(from, &boxes[i]))
                       : chord_across_panels(from, &boxes[i]);
        nearest = lesser(least[i], nearest);
    }
    for (size_t i = 0; UNLIKELY(nearest >= NEAR_CHORD) && i < count; i++)
        least[i] = chord_to_box(from, boxes[i]);
}

/* The chord's Taylor series, cut off where it stays below the chord, and where it stays above. */
static Range remoteness_at(const void *prepared, Range distances)
{
    double low = lesser(distances.least / EARTH_RADIUS, M_PI);
    double high = lesser(distances.most / EARTH_RADIUS, M_PI);

    (void)prepared;
    return (Range){low * (1 - low * low / 24) - REMOTENESS_SLACK,
                   high * (1 - high * high / 24 * (1 - high * high / 80)) + REMOTENESS_SLACK};
}

typedef double (*SquareRoot)(Arena *arena, Fraction square);

/* Up to a right angle the key is the squared sine, and beyond that it is 2 less the same. */
static double distance_by(SquareRoot root, Arena *arena, Fraction key)
{
    Exact signed_square = exact_subtract(arena, key.denominator, key.numerator);
    bool is_obtuse = exact_sign(signed_square) < 0;
    double sine =
        root(arena, (Fraction){is_obtuse ? exact_add(arena, key.denominator, signed_square)
                                         : key.numerator,
                               key.denominator});
    double cosine = root(arena, (Fraction){exact_abs(signed_square), key.denominator});

    return EARTH_RADIUS * sphere_angle(sine, is_obtuse ? -cosine : cosine);
}

static double quick_root(Arena *arena, Fraction square)
{
    (void)arena;
    return fraction_square_root(square);
}

static Measure measure_of_key(Arena *arena, Fraction key)
{
    return (Measure){.key = key, .distance = distance_by(quick_root, arena, key)};
}

static double distance_of_key(Arena *arena, Fraction key)
{
    return distance_by(fraction_rounded_root, arena, key);
}

/* The product of the squared lengths of two directions. */
static Exact lengths(Arena *arena, Homogeneous a, Homogeneous b)
{
    return exact_multiply(arena, homogeneous_dot(arena, a, a), homogeneous_dot(arena, b, b));
}

static bool measure_vertex(Arena *arena, const Position *point, const Position *vertex,
                           Measure *measure)
{
    Homogeneous p = sphere_direction(arena, point);
    Homogeneous q = sphere_direction(arena, vertex);
    Exact cosine = homogeneous_dot(arena, p, q);
    Exact below = lengths(arena, p, q);
    Exact above = exact_subtract(arena, below, exact_multiply(arena, cosine, exact_abs(cosine)));

    *measure = measure_of_key(arena, (Fraction){above, below});
    return true;
}

static bool measure_edge(Arena *arena, const Position *point, const Curve *curve, const Curve *ends,
                         bool may_be_coarse, Measure *measure)
{
    Homogeneous p = sphere_direction(arena, point);
    Homogeneous a = sphere_direction(arena, &ends->from);
    Homogeneous b = sphere_direction(arena, &ends->to);
    Homogeneous normal = homogeneous_cross(arena, a, b);
    Homogeneous across = homogeneous_cross(arena, normal, p);

    (void)curve;
    (void)may_be_coarse;
    if (exact_sign(homogeneous_dot(arena, across, a)) >= 0 ||
        exact_sign(homogeneous_dot(arena, across, b)) <= 0)
        return false;
    Exact sine = homogeneous_dot(arena, normal, p);

    *measure = measure_of_key(
        arena, (Fraction){exact_multiply(arena, sine, sine), lengths(arena, normal, p)});
    return true;
}

/* A distance in metres has no exact key. */
static bool is_within(Arena *arena, const Measure *measure, double distance)
{
    (void)arena;
    return measure->distance <= distance * (1 + REMOTENESS_SLACK);
}

static Vec2 foot(Arena *arena, const Position *point, const Curve *curve, const Curve *ends)
{
    Homogeneous normal = homogeneous_cross(arena, sphere_direction(arena, &ends->from),
                                           sphere_direction(arena, &ends->to));
    Homogeneous across = homogeneous_cross(arena, normal, sphere_direction(arena, point));

    (void)curve;
    return sphere_chart_direction(arena, homogeneous_cross(arena, across, normal));
}

/* Half the angle has the chord and the sum of the two unit vectors as its sine and cosine. */
static double length(const Position *from, const Position *to)
{
    Vec3 a = sphere_unit(from->at);
    Vec3 b = sphere_unit(to->at);
    Vec3 chord = vec3_subtract(a, b);
    Vec3 sum = {a.x + b.x, a.y + b.y, a.z + b.z};

    return 2 * EARTH_RADIUS * sphere_angle(sqrt(vec3_dot(chord, chord)), sqrt(vec3_dot(sum, sum)));
}

const Metric SPHERE_METRIC = {.prepare = prepare,
                              .remoteness_of_boxes = bound_boxes,
                              .glance = glance,
                              .remoteness_at = remoteness_at,
                              .measure_vertex = measure_vertex,
                              .measure_edge = measure_edge,
                              .is_within = is_within,
                              .foot = foot,
                              .distance_of_key = distance_of_key,
                              .length = length};
