/*
 * A chart of the sphere in which great circles are straight.
 *
 * The chart is the view from the centre onto a square prism around the axis, cut open at the
 * antimeridian. The prism's four panels lie side by side:
 *
 *     longitude -180       -90        0        90        180
 *     y = 2^200   +---------+---------+---------+---------+   north pole
 *                 |         |         |         |         |
 *     y = 0       | panel 0 | panel 1 | panel 2 | panel 3 |   equator
 *                 |         |         |         |         |
 *     y = -2^200  +---------+---------+---------+---------+   south pole
 *     x          -4        -2         0         2         4
 *
 * With u = x less the middle of its panel, a point (x, y) stands for exactly the direction (1, u,
 * y), turned with the panel. So an arc is one segment in each panel that it passes, a meridian is
 * vertical, and the plane's predicates are exact for the sphere.
 *
 * Each pole is a whole side of the chart. Any other charted point has its x on a lattice of step
 * 2^-50, and has |y| < 2^54. An arc between two such points stays below 2^160, so nothing else
 * comes near those sides.
 *
 * All arithmetic here is the four operations and square roots, which every machine rounds alike.
 */
#ifndef PTLOC_SURFACE_SPHERE_CHART_H
#define PTLOC_SURFACE_SPHERE_CHART_H

#include "geometry/bounds.h"

#define CHART_SEAM 4.0
#define CHART_PANEL 2.0
#define CHART_POLE 0x1p200

/* The mean radius of WGS 84, in metres. */
#define EARTH_RADIUS 6371008.771415059

/*
 * A ring's two sides are equal if they are within this many steradians of half the sphere. Its
 * inside is then the one at the chart's top left corner.
 */
#define HALF_SLACK 1e-9

/* A latitude from 90 up to this is a pole. The margin holds the float4 that comes after 90. */
#define LATITUDE_MAX 90.00001

/* Returns false past LATITUDE_MAX, or for a point that is not finite. A pole has x = -4. */
bool sphere_chart(Vec2 degrees, Vec2 *at);

static inline bool chart_is_pole(Vec2 at)
{
    return fabs(at.y) == CHART_POLE;
}

/* The inverse, to within about 1e-13 degrees. */
Vec2 sphere_unchart(Vec2 at);

/*
 * Whether bounds span less than half a turn, and avoid the poles. A ring within them has its
 * smaller side there too, however near that comes to half of the sphere.
 */
static inline bool chart_is_narrow(Bounds bounds)
{
    return bounds.most.x - bounds.least.x < CHART_SEAM && bounds_magnitude(bounds) < CHART_POLE;
}

/* The panel, from 0 to 3, that holds an x. A point between two panels means the same in both. */
static inline int panel_of(double x)
{
    return (x >= -CHART_PANEL) + (x >= 0) + (x >= CHART_PANEL);
}

static inline double panel_middle(int panel)
{
    return CHART_PANEL * panel - 3;
}

typedef struct Vec3 {
    double x;
    double y;
    double z;
} Vec3;

static inline double vec3_dot(Vec3 a, Vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vec3 vec3_subtract(Vec3 a, Vec3 b)
{
    return (Vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline Vec3 vec3_cross(Vec3 a, Vec3 b)
{
    return (Vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* The unit vector of a point of the chart. */
Vec3 sphere_unit(Vec2 at);

/* The exact direction of a point of the chart, with z in `w`. It may borrow from the point. */
Homogeneous sphere_direction(Arena *arena, const Position *point);

/* The inverse, rounded, for any direction but those of the poles. */
Vec2 sphere_chart_direction(Arena *arena, Homogeneous direction);

/* The angle, from 0 to pi, whose sine and cosine are in that ratio. The sine is not negative. */
double sphere_angle(double sine, double cosine);

static inline double signed_angle(double sine, double cosine)
{
    return copysign(sphere_angle(fabs(sine), cosine), sine);
}

#endif
