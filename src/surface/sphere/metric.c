/*
 * Distances on the sphere.
 *
 * Remoteness is the chord at radius 1, which unlike a cosine tells small angles apart. Its bounds
 * hold to within 1e-14. Every distance is exact, and its key is 1 - cos |cos| of the angle.
 */
#include "surface/sphere/sphere.h"

typedef struct SphereViewpoint {
    double x; /* the query point's x in the chart */
    Vec3 unit;
    Vec3 meridian; /* the unit vector on the equator at the point's longitude */
    double radius; /* the radius of the point's parallel */
} SphereViewpoint;

static const void *viewpoint(Arena *arena, const Position *point)
{
    SphereViewpoint *view = arena_take(arena, sizeof(SphereViewpoint));

    view->x = point->at.x;
    view->unit = sphere_unit(point->at);
    view->meridian = sphere_unit((Vec2){point->at.x, 0});
    view->radius = vec3_dot(view->unit, view->meridian);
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
    double middle = panel_middle(panel_of(box.least.x));
    Vec2 us = {box.least.x - middle, box.most.x - middle};
    double inner = us.y > 1 ? 0 : greater(greater(us.x, -us.y), 0);
    double outer = us.y > 1 ? 1 : greater(-us.x, us.y);
    double widths[2] = {sqrt(1 + inner * inner), sqrt(1 + outer * outer)};
    double slopes[2] = {box.least.y / widths[box.least.y > 0], box.most.y / widths[box.most.y < 0]};
    double spread = from->x >= box.least.x && from->x <= box.most.x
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
static Glance glance(const void *viewpoint, Vec2 start, Vec2 end)
{
    const SphereViewpoint *from = viewpoint;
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

static void bound_boxes(const void *viewpoint, const Bounds *boxes, size_t count, double *least)
{
    for (size_t i = 0; i < count; i++) {
        Bounds box = boxes[i];

        /* A tile's boxes reach past the seam, where the meridians would come round again. */
        box.least.x = greater(box.least.x, -CHART_SEAM);
        box.most.x = lesser(box.most.x, CHART_SEAM);
        least[i] = chord_to_box(viewpoint, box);
    }
}

/* The chord's Taylor series, cut off where it stays above the chord. */
static double remoteness_at(double distance)
{
    double angle = fmin(distance / EARTH_RADIUS, M_PI);

    return angle * (1 - angle * angle / 24 * (1 - angle * angle / 80)) + REMOTENESS_SLACK;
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

const Metric SPHERE_METRIC = {.viewpoint = viewpoint,
                              .remoteness_of_boxes = bound_boxes,
                              .glance = glance,
                              .remoteness_at = remoteness_at,
                              .measure_vertex = measure_vertex,
                              .measure_edge = measure_edge,
                              .is_within = is_within,
                              .foot = foot,
                              .distance_of_key = distance_of_key,
                              .length = length};
