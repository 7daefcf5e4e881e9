/* The edges of exported shapes: great-circle arcs between points in degrees. */
#include "surface/sphere/sphere.h"

static Vec3 unit_of_degrees(Vec2 degrees)
{
    Vec2 at = {0, 0};

    sphere_chart(degrees, &at);
    return sphere_unit(at);
}

static Vec3 combined(double p, Vec3 a, double q, Vec3 b)
{
    return (Vec3){p * a.x + q * b.x, p * a.y + q * b.y, p * a.z + q * b.z};
}

static double latitude_of(Vec3 a)
{
    return fmax(fmin(signed_angle(a.z, sqrt(a.x * a.x + a.y * a.y)) * (180 / M_PI), 90), -90);
}

bool sphere_meets_border(Vec2 from, Vec2 to)
{
    return fabs(to.x - from.x) >= 180 || fabs(from.y) == 90 || fabs(to.y) == 90;
}

/* Each end is weighted by how far the other is from the plane of the meridian. */
Vec2 sphere_point_of_edge(Vec2 from, Vec2 to, double x)
{
    Vec3 a = unit_of_degrees(from);
    Vec3 b = unit_of_degrees(to);
    Vec3 meridian = unit_of_degrees((Vec2){x, 0});
    double p = fabs(vec3_cross(meridian, b).z);
    double q = fabs(vec3_cross(meridian, a).z);

    return (Vec2){x, p + q > 0 ? latitude_of(combined(p, a, q, b)) : from.y};
}

/* The waypoint is a quarter of a turn from both ends, on the side where they are nearer. */
bool sphere_needs_waypoint(const Surface *surface, Vec2 from, Vec2 to, Vec2 *waypoint)
{
    (void)surface;
    if (fabs(from.x - to.x) < 90 && fabs(from.y - to.y) < 90)
        return false;
    Vec3 a = unit_of_degrees(from);
    Vec3 sum = combined(1, a, 1, unit_of_degrees(to));

    if (fabs(sum.x) + fabs(sum.y) + fabs(sum.z) >= ANTIPODE_SLACK)
        return false;
    Vec3 way = combined(1, sum, -vec3_dot(a, sum), a);

    /* The x axis points to longitude -135. Exact antipodes are joined through the equator. */
    if (vec3_dot(way, way) < 0x1p-120)
        *waypoint = (Vec2){remainder(from.x + 90, 360), 0};
    else
        *waypoint = (Vec2){remainder(signed_angle(way.y, way.x) * (180 / M_PI) - 135, 360),
                           latitude_of(way)};
    return true;
}
