/* Bounding arcs in doubles, with room for every rounding. */
#include "tiles/edge_bounds.h"

#include "geometry/kernel.h"

/* A share of a number that is far more than the few roundings that have gone into it. */
#define SLACK 0x1p-48

static double magnitude_of(Vec2 at)
{
    return fmax(fabs(at.x), fabs(at.y));
}

static Bounds bounds_around(Vec2 middle, Vec2 reach)
{
    double slack = SLACK * magnitude_of(middle) + SLACK * magnitude_of(reach) + DBL_MIN;

    return (Bounds){{middle.x - (reach.x + slack), middle.y - (reach.y + slack)},
                    {middle.x + (reach.x + slack), middle.y + (reach.y + slack)}};
}

/*
 * How many times half its chord a circular arc may reach from the chord's middle. If the chord's
 * ends are seen at the angle t from the arc, that is cot(t / 2), or 1 if t is obtuse.
 */
static double bulge_of(Vec2 from, Vec2 through, Vec2 to)
{
    double size = fmax(fmax(magnitude_of(from), magnitude_of(to)), magnitude_of(through));
    Vec2 a = {from.x / size - through.x / size, from.y / size - through.y / size};
    Vec2 b = {to.x / size - through.x / size, to.y / size - through.y / size};
    double blur = SLACK + DBL_MIN / size;
    double error = 4 * blur * (magnitude_of(a) + magnitude_of(b) + blur);
    double dot = a.x * b.x + a.y * b.y + error;
    double cross = fabs(a.x * b.y - a.y * b.x) - error;

    if (dot <= 0)
        return 1;
    return cross > 0 ? (sqrt(dot * dot + cross * cross) + dot) / cross * (1 + SLACK) : HUGE_VAL;
}

Bounds path_arc_bounds(const Path *path, uint32_t i)
{
    Position from = position_in(path->points, corner_point(path_corner(path, i)));
    Position middle = position_in(path->points, corner_point(path_corner(path, i + 1)));
    Position to =
        position_in(path->points, corner_point(path_corner(path, path_edge_end(path, i))));
    bool is_circular = corner_role(path_corner(path, i + 1)) == ROLE_THROUGH;
    bool is_closed = position_compare(&from, &to) == 0;
    Bounds hull = {from.at, from.at};

    bounds_include(&hull, middle.at);
    bounds_include(&hull, to.at);
    if (!is_circular || (!is_closed && orientation(&from, &middle, &to) == 0))
        return hull;

    /* A whole circle has its two points as a diameter. */
    Vec2 a = from.at;
    Vec2 b = is_closed ? middle.at : to.at;
    double blur = SLACK * bounds_magnitude(hull) + DBL_MIN;
    Vec2 half = {fabs(a.x / 2 - b.x / 2) + blur, fabs(a.y / 2 - b.y / 2) + blur};
    double longer = magnitude_of(half);
    double ratio = fmin(half.x, half.y) / longer;
    double reach =
        longer * sqrt(1 + ratio * ratio) * (is_closed ? 1 : bulge_of(a, middle.at, b)) + blur;

    return bounds_around((Vec2){a.x / 2 + b.x / 2, a.y / 2 + b.y / 2}, (Vec2){reach, reach});
}

Bounds path_bounds(const Path *path)
{
    Bounds bounds = {path_at(path, 0), path_at(path, 0)};

    if (corner_role(path->corners[0]) == ROLE_CENTRE)
        return bounds_around(path_at(path, 0),
                             (Vec2){fabs(path_at(path, 1).x), fabs(path_at(path, 1).y)});
    for (uint32_t i = 0, end; i < path->edges_end; i = end) {
        end = path_edge_end(path, i);
        bounds_include(&bounds, path_at(path, end));
        if (UNLIKELY(end > i + 1))
            bounds_unite(&bounds, path_arc_bounds(path, i));
    }
    return bounds;
}

Bounds part_bounds(const Shapes *shapes, const PointTable *points, Part part)
{
    Bounds bounds = EMPTY_BOUNDS;

    for (uint32_t i = 0; i < part.polyline_count; i++) {
        Path path = path_of(shapes, points, part, i);

        bounds_unite(&bounds, path_bounds(&path));
    }
    return bounds;
}
