/* The plane's estimator. */
#include "surface/plane/plane.h"

/* A gap takes a few roundings, each of at most 2^-51 of the largest coordinate. */
#define MARGIN_SHARE 0x1p-44

/* Only a box is larger. */
#define MAGNITUDE_MAX 0x1p40

static Station aim(Vec2 at, Bounds extent)
{
    bounds_include(&extent, at);
    return (Station){.at = at,
                     .margin = MARGIN_SHARE * MINIMUM(bounds_magnitude(extent), MAGNITUDE_MAX)};
}

static double gap_to_edges(const Station *station, const Vec2 *corners, size_t edges)
{
    double least = HUGE_VAL;

    for (size_t i = 0; i < edges; i++) {
        Vec2 way = {corners[i + 1].x - corners[i].x, corners[i + 1].y - corners[i].y};
        Vec2 off = {station->at.x - corners[i].x, station->at.y - corners[i].y};
        double along = off.x * way.x + off.y * way.y;
        double length = way.x * way.x + way.y * way.y;
        double share = along <= 0 ? 0 : along >= length ? 1 : along / length;

        off = (Vec2){off.x - share * way.x, off.y - share * way.y};
        least = MINIMUM(least, off.x * off.x + off.y * off.y);
    }
    return sqrt(least);
}

static inline double gap_to_range(double at, double least, double most)
{
    double gap = MAXIMUM(least - at, at - most);

    return gap > 0 ? MINIMUM(gap, MAGNITUDE_MAX * MAGNITUDE_MAX) : 0;
}

static double gap_to_box(const Station *station, Bounds box)
{
    Vec2 off = {gap_to_range(station->at.x, box.least.x, box.most.x),
                gap_to_range(station->at.y, box.least.y, box.most.y)};

    return sqrt(off.x * off.x + off.y * off.y);
}

static size_t boxes_within(const Station *station, double gap, Bounds boxes[STATION_BOXES_MAX])
{
    Vec2 at = station->at;

    boxes[0] = (Bounds){{at.x - gap, at.y - gap}, {at.x + gap, at.y + gap}};
    return 1;
}

const Estimator PLANE_ESTIMATOR = {1, aim, gap_to_edges, gap_to_box, boxes_within};
