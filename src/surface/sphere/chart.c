/*
 * The sphere's chart and its inverse. The rule that takes longitude and latitude to the chart is
 * part of the format, and must never change.
 */
#include "surface/sphere/chart.h"

/* Adding and subtracting this rounds a number from -1 to 1 to a multiple of 2^-50. */
#define LATTICE_SHIFT 6.0

/*
 * The cosine (x) and sine (y) of up to 45 degrees, times a common factor. They come from Lambert's
 * continued fraction for the tangent, cut off after 17, which is right to one part in 10^18.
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
        if (!(height <= LATITUDE_MAX && isfinite(longitude)))
            return false;
        *at = (Vec2){-CHART_SEAM, copysign(CHART_POLE, degrees.y)};
        if (height >= 90)
            return true;
        longitude = wrap_longitude(longitude);
    }
    double middle = 2 * ((longitude >= -90) + (longitude >= 0) + (longitude >= 90)) - 3;
    Vec2 east = tangent_terms(longitude - 45 * middle);
    double u = east.y / east.x + LATTICE_SHIFT - LATTICE_SHIFT;
    /* Past 45 degrees, the tangent is the cotangent of the complement. */
    Vec2 north = tangent_terms(height < 90 - height ? height : 90 - height);
    double terms[2] = {north.y, north.x};
    double slope = terms[height > 45] / terms[height <= 45];

    *at = (Vec2){middle + u, copysign(slope, degrees.y) * sqrt(1 + u * u) + 0.0};
    if (UNLIKELY(at->x == CHART_SEAM))
        at->x = -CHART_SEAM;
    return true;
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

Vec2 sphere_unchart(Vec2 at)
{
    double middle = panel_middle(panel_of(at.x));
    double u = at.x - middle;
    double east = fabs(u) == 1 ? 45 * u : signed_angle(u, 1) * (180 / M_PI);
    double north =
        chart_is_pole(at) ? copysign(90, at.y) : signed_angle(at.y, sqrt(1 + u * u)) * (180 / M_PI);

    return (Vec2){45 * middle + east, fmax(fmin(north, 90), -90)};
}

Vec3 sphere_unit(Vec2 at)
{
    int panel = panel_of(at.x);
    double u = at.x - panel_middle(panel);
    double scale = 1 / sqrt(1 + u * u + at.y * at.y);
    Vec3 unit = {scale, u * scale, at.y * scale};

    for (; panel > 0; panel--)
        unit = (Vec3){-unit.y, unit.x, unit.z};
    return unit;
}

Homogeneous sphere_direction(Arena *arena, const Position *point)
{
    if (chart_is_pole(point->at))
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

Vec2 sphere_chart_direction(Arena *arena, Homogeneous direction)
{
    int panel = 0;

    assert(exact_sign(direction.x) != 0 || exact_sign(direction.y) != 0);
    for (; exact_compare(direction.x, exact_abs(direction.y)) < 0; panel++)
        direction = (Homogeneous){direction.y, exact_negate(direction.x), direction.w};
    Exact middle =
        exact_multiply(arena, direction.x, exact_from_double(arena, panel_middle(panel)));

    return homogeneous_round(
        arena, (Homogeneous){exact_add(arena, middle, direction.y), direction.w, direction.x});
}
