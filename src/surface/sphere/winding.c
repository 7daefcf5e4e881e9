/*
 * How a ring winds about the poles, decided exactly by counting the edges that cross the meridian
 * just east of -180.
 *
 * An edge that spans at most 180 degrees can be bent from its straight drawing into its arc without
 * passing a pole. So the drawing's inside becomes one side of the ring. Only an arc that reaches
 * the south pole, or that rounding moves across it, changes what lies at the chart's bottom.
 */
#include "surface/sphere/sphere.h"

/* How many of that meridian's copies lie west of a longitude, as it is charted, modulo 2. */
static bool is_in_odd_turn(double longitude)
{
    Vec2 at = {0, 0};

    sphere_chart((Vec2){longitude, 0}, &at);
    return (lrint((fmod(longitude, 720) - 45 * at.x) / 360) + (at.x > -CHART_SEAM)) % 2 != 0;
}

static bool meets_pole(Vec2 a, Vec2 b)
{
    return chart_is_pole(a) || chart_is_pole(b) || fabs(a.x - b.x) == CHART_SEAM;
}

static bool arc_crosses(Vec2 a, Vec2 b)
{
    double west = fmin(a.x, b.x);
    double east = fmax(a.x, b.x);

    if (meets_pole(a, b))
        return false;
    return east - west < CHART_SEAM ? west == -CHART_SEAM && east > west : west > -CHART_SEAM;
}

Winding sphere_ring_winding(const Course *ring)
{
    Winding winding = {.is_as_drawn = true};
    bool avoids_poles = true;

    for (uint32_t i = 0; i < ring->run.count; i++) {
        Position from = position_of_doubles(course_corner(ring, i).at);
        Position to = position_of_doubles(course_corner(ring, i + 1).at);
        Vec2 a = {0, 0};
        Vec2 b = {0, 0};

        check_interrupt_at(i);
        sphere_chart(from.at, &a);
        sphere_chart(to.at, &b);
        winding.is_as_drawn &=
            (chart_is_pole(a) && chart_is_pole(b)) || compare_run(&from, &to, AXIS_X, 180) <= 0;
        if (a.y + b.y < 0)
            winding.holds_bottom_left ^=
                (is_in_odd_turn(from.at.x) != is_in_odd_turn(to.at.x)) != arc_crosses(a, b);
        winding.goes_round_pole ^= arc_crosses(a, b);
        avoids_poles &= !meets_pole(a, b);
    }
    winding.goes_round_pole &= avoids_poles && !winding.is_as_drawn;
    return winding;
}
