/* The rule that takes longitude and latitude to the chart. It is part of the format, and never
 * changes. */
#include "surface/sphere/chart.h"

/* Adding and subtracting this rounds a number from -1 to 1 to a multiple of 2^-50. */
#define LATTICE_SHIFT 6.0

/*
 * The sine and cosine of up to 45 degrees, times a common factor: Lambert's continued fraction for
 * the tangent, cut off after 17. That is right to one part in 10^18.
 */
static inline Vec2 tangent_terms(double degrees)
{
    double x = degrees * (M_PI / 180);
    double s = x * x;

    return (Vec2){34459425 + s * (-16216200 + s * (945945 + s * (-13860 + s * 45))),
                  x * (34459425 + s * (-4729725 + s * (135135 + s * (-990 + s))))};
}

static double wrap_longitude(double longitude)
{
    longitude = fmod(longitude, 360);
    return longitude < -180 ? longitude + 360 : longitude >= 180 ? longitude - 360 : longitude;
}

bool sphere_chart(Vec2 degrees, Vec2 *at)
{
    double longitude = degrees.x;
    double height = fabs(degrees.y);

    if (UNLIKELY(!(height < 90 && fabs(longitude) < 180))) {
        if (!(height <= 90 && isfinite(longitude)))
            return false;
        *at = (Vec2){-CHART_SEAM, copysign(CHART_POLE, degrees.y)};
        if (height == 90)
            return true;
        longitude = wrap_longitude(longitude);
    }
    double middle = 2 * ((longitude >= -90) + (longitude >= 0) + (longitude >= 90)) - 3;
    Vec2 east = tangent_terms(longitude - 45 * middle);
    double u = east.y / east.x + LATTICE_SHIFT - LATTICE_SHIFT;
    Vec2 north = tangent_terms(height < 90 - height ? height : 90 - height);
    double terms[2] = {north.y, north.x};
    double slope = terms[height > 45] / terms[height <= 45];

    *at = (Vec2){middle + u, copysign(slope, degrees.y) * sqrt(1 + u * u) + 0.0};
    if (UNLIKELY(at->x == CHART_SEAM))
        at->x = -CHART_SEAM;
    return true;
}

/* A point between two panels means the same in both. */
static int panel_of(double x)
{
    return (x >= -CHART_PANEL) + (x >= 0) + (x >= CHART_PANEL);
}

static double middle_of(int panel)
{
    return CHART_PANEL * panel - 3;
}

double sphere_angle(double sine, double cosine)
{
    const int halvings = 4;
    double sum = 0;

    if (cosine < 0)
        return M_PI - sphere_angle(sine, -cosine);
    if (sine == 0)
        return 0;
    for (int i = 0; i < halvings; i++)
        cosine += sqrt(sine * sine + cosine * cosine);
    double t = sine / cosine;

    for (int power = 17; power > 0; power -= 2)
        sum = 1.0 / power - t * t * sum;
    return (1 << halvings) * t * sum;
}

static double signed_angle(double sine, double cosine)
{
    return copysign(sphere_angle(fabs(sine), cosine), sine);
}

Vec2 sphere_unchart(Vec2 at)
{
    double middle = middle_of(panel_of(at.x));
    double u = at.x - middle;
    double east = fabs(u) == 1 ? 45 * u : signed_angle(u, 1) * (180 / M_PI);
    double north = fabs(at.y) == CHART_POLE ? copysign(90, at.y)
                                            : signed_angle(at.y, sqrt(1 + u * u)) * (180 / M_PI);

    return (Vec2){45 * middle + east, fmax(fmin(north, 90), -90)};
}

Vec3 sphere_unit(Vec2 at)
{
    int panel = panel_of(at.x);
    double u = at.x - middle_of(panel);
    double scale = 1 / sqrt(1 + u * u + at.y * at.y);
    Vec3 unit = {scale, u * scale, at.y * scale};

    for (; panel > 0; panel--)
        unit = (Vec3){-unit.y, unit.x, unit.z};
    return unit;
}

Homogeneous sphere_direction(Arena *arena, const Position *point)
{
    if (fabs(point->at.y) == CHART_POLE)
        return (Homogeneous){EXACT_ZERO, EXACT_ZERO,
                             point->at.y > 0 ? EXACT_ONE : exact_negate(EXACT_ONE)};
    Homogeneous at = position_homogeneous(arena, point);
    Exact panel_width = exact_scale(arena, at.w, 1);
    Exact u = exact_add(arena, at.x, exact_add(arena, at.w, panel_width));
    int panel = 0;

    for (; exact_compare(u, at.w) > 0; panel++)
        u = exact_subtract(arena, u, panel_width);
    Homogeneous direction = {at.w, u, at.y};

    for (; panel > 0; panel--)
        direction = (Homogeneous){exact_negate(direction.y), direction.x, direction.w};
    return direction;
}

SphereViewpoint sphere_viewpoint(Vec2 at)
{
    SphereViewpoint view = {at.x, sphere_unit(at), sphere_unit((Vec2){at.x, 0}), 0};

    view.radius = vec3_dot(view.unit, view.meridian);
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

/* The squared chord, along the equator, to the meridian at x. */
static double spread_to(const SphereViewpoint *from, double x)
{
    Vec3 chord = vec3_subtract(from->meridian, sphere_unit((Vec2){x, 0}));

    return vec3_dot(chord, chord);
}

/* The squared chord to the point of such a meridian whose latitude has that tangent. */
static double squared_chord(const SphereViewpoint *from, double spread, double slope)
{
    double radius = 1 / sqrt(1 + slope * slope);
    Vec2 apart = {from->radius - radius, from->unit.z - slope * radius};

    return apart.x * apart.x + apart.y * apart.y + from->radius * radius * spread;
}

/* The box lies between two meridians and two parallels. The nearer meridian is searched. */
double sphere_chord_to_box(const SphereViewpoint *from, Bounds box)
{
    double middle = middle_of(panel_of(box.least.x));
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

/* An arc strays from its own chord by less than a quarter of that chord's square. */
ChordRange sphere_chord_to_arc(const SphereViewpoint *from, Vec2 start, Vec2 end)
{
    Vec3 first = sphere_unit(start);
    Vec3 along = vec3_subtract(sphere_unit(end), first);
    Vec3 off = vec3_subtract(from->unit, first);
    double length = vec3_dot(along, along);
    double ahead = vec3_dot(off, along);
    double share = ahead <= 0 ? 0 : ahead >= length ? 1 : ahead / length;

    off = vec3_subtract(off, (Vec3){share * along.x, share * along.y, share * along.z});
    double chord = sqrt(vec3_dot(off, off));

    return (ChordRange){chord - length / 4, chord + length / 4};
}

/* The tangent of half the area is tan(dl / 2) (s + t) / (1 + s t), for s and t of half the
 * latitudes. */
double sphere_area_under(Vec2 from, Vec2 to)
{
    double middle = middle_of(panel_of(from.x / 2 + to.x / 2));
    double u = from.x - middle;
    double v = to.x - middle;
    double p = sqrt(1 + u * u);
    double q = sqrt(1 + v * v);
    double s = from.y / (p + sqrt(p * p + from.y * from.y));
    double t = to.y / (q + sqrt(q * q + to.y * to.y));

    return 2 * signed_angle((to.x - from.x) * (s + t), (1 + u * v + p * q) * (1 + s * t));
}
