/* Rays and distances by brute force over all segments. */
#include "property/plane/oracle/reach.h"

#include <math.h>

static void consider(Point point, int direction, Ratio y, Point *met, bool *found)
{
    if (ratio_compare(y, point.y) * direction > 0 &&
        (!*found || ratio_compare(y, met->y) * direction < 0)) {
        *met = (Point){point.x, y};
        *found = true;
    }
}

bool oracle_ray(const Oracle *oracle, Point point, int direction, Point *met)
{
    bool found = false;

    for (size_t i = 0; i < oracle->vertices.count; i++) {
        if (ratio_compare(oracle->vertices.items[i].x, point.x) == 0)
            consider(point, direction, oracle->vertices.items[i].y, met, &found);
    }
    for (size_t i = 0; i < oracle->segments.count; i++) {
        OracleSegment segment = oracle->segments.items[i];

        if (ratio_compare(segment.from.x, point.x) < 0 && ratio_compare(point.x, segment.to.x) < 0)
            consider(point, direction, line_height(segment.from, segment.to, point.x), met, &found);
    }
    return found && !oracle_is_on_frame(oracle, *met);
}

/* (a - origin) . (b - origin) */
static Ratio dot(Point origin, Point a, Point b)
{
    return ratio_add(ratio_multiply(ratio_subtract(a.x, origin.x), ratio_subtract(b.x, origin.x)),
                     ratio_multiply(ratio_subtract(a.y, origin.y), ratio_subtract(b.y, origin.y)));
}

Point nearest_point(OracleSegment segment, Point point)
{
    Ratio along = dot(segment.from, segment.to, point);
    Ratio length = dot(segment.from, segment.to, segment.to);

    return ratio_sign(along) <= 0 ? segment.from
           : ratio_compare(along, length) >= 0
               ? segment.to
               : point_between(segment.from, segment.to, ratio_divide(along, length));
}

Ratio squared_distance(OracleSegment segment, Point point)
{
    Point foot = nearest_point(segment, point);

    return dot(point, foot, foot);
}

bool is_square_within(Ratio square, double limit)
{
    return isinf(limit) || ratio_compare(square, ratio_multiply(ratio_of_double(limit),
                                                                ratio_of_double(limit))) <= 0;
}

static void offer(Nearest *best, size_t zone, OracleSegment segment, Point point)
{
    Ratio distance = squared_distance(segment, point);
    int order = best->zone == UNKNOWN ? -1 : ratio_compare(distance, best->squared_distance);

    if (order < 0 || (order == 0 && zone < best->zone))
        *best = (Nearest){zone, distance};
}

Nearest oracle_nearest(const Oracle *oracle, Point point)
{
    Nearest best = {UNKNOWN, ratio(0, 1)};

    for (size_t i = 0; oracle->naming == SCENE_FACES && i < oracle->edges.count; i++) {
        OracleEdge edge = oracle->edges.items[i];

        if (edge.above > 0)
            offer(&best, edge.above - 1, edge.segment, point);
        if (edge.below > 0)
            offer(&best, edge.below - 1, edge.segment, point);
    }
    for (size_t zone = 0; zone < oracle->zones.count; zone++) {
        for (size_t i = 0; i < oracle->zones.items[zone].shapes.count; i++) {
            const OracleSegments *segments = &oracle->zones.items[zone].shapes.items[i].segments;

            for (size_t j = 0; j < segments->count; j++)
                offer(&best, zone, segments->items[j], point);
        }
    }
    return best;
}
