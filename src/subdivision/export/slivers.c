/* Telling slivers by their shells, with exact predicates. */
#include "subdivision/export/slivers.h"

/* Whether a line meets the box between the doubles next to a point. */
static bool passes_by(const Position *from, const Position *to, Vec2 at)
{
    int sides = 0;

    for (int i = 0; i < 4; i++) {
        Position corner = position_of_doubles((Vec2){nextafter(at.x, i % 2 ? DBL_MAX : -DBL_MAX),
                                                     nextafter(at.y, i / 2 ? DBL_MAX : -DBL_MAX)});

        sides += orientation(from, to, &corner);
    }
    return abs(sides) < 4;
}

/* The line that is tried runs through the shell's extreme points along an axis. */
static bool is_sliver_along(const Vec2 *points, uint32_t count, Axis axis)
{
    Position least = position_of_doubles(points[0]);
    Position most = least;

    for (uint32_t i = 1; i < count; i++) {
        least.at = vec2_get(points[i], axis) < vec2_get(least.at, axis) ? points[i] : least.at;
        most.at = vec2_get(points[i], axis) > vec2_get(most.at, axis) ? points[i] : most.at;
    }
    for (uint32_t i = 0; i < count; i++) {
        check_interrupt_at(i);
        if (!passes_by(&least, &most, points[i]))
            return false;
    }
    return true;
}

void rings_drop_slivers(Rings *rings)
{
    Rings kept = {0};

    if (rings_polygon_count(rings) < 2)
        return;
    for (size_t i = 0; i < rings_polygon_count(rings); i++) {
        Polyline shell = rings->rings.items[rings_polygon(rings, i).from];
        const Vec2 *points = rings->flat.points.items + shell.first;

        if (!is_sliver_along(points, shell.count, AXIS_X) &&
            !is_sliver_along(points, shell.count, AXIS_Y))
            rings_add_polygon(&kept, rings, i);
    }
    rings_copy(rings, &kept);
    rings_free(&kept);
}
