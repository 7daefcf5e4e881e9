/* The sphere's row in the table of surfaces. */
#include "surface/sphere/sphere.h"

/* A rational point is rounded to doubles before it is charted. */
static bool to_chart(const Surface *surface, Position *point, Words *digits)
{
    (void)surface;
    (void)digits;
    point->recipe = NULL;
    return sphere_chart(point->at, &point->at);
}

/*
 * A corner keeps its degrees, less whole turns and any excess past a pole. The seam and the poles
 * get longitude -180.
 */
static Vec2 canonical(Vec2 corner)
{
    Vec2 at = {0, 0};

    sphere_chart(corner, &at);
    return (Vec2){at.x > -CHART_SEAM ? remainder(corner.x, 360) + 0.0 : -180,
                  fmax(fmin(corner.y, 90), -90)};
}

/*
 * Along y = a + b u, the tangent of the latitude is y / sqrt(1 + u^2), which turns at u = b / a.
 * A point on the seam has two longitudes, and a pole has all.
 */
static Bounds bounds_of_segment(const Surface *surface, Vec2 from, Vec2 to)
{
    const double slack = 1e-12; /* for the rounding into the chart, and out of it */
    Bounds bounds = {sphere_unchart(from), sphere_unchart(from)};

    (void)surface;
    bounds_include(&bounds, sphere_unchart(to));
    if (from.x != to.x) {
        double middle = panel_middle(panel_of(from.x / 2 + to.x / 2));
        double slope = (to.y - from.y) / (to.x - from.x);
        double x = middle + slope / (from.y - slope * (from.x - middle));

        if (x > fmin(from.x, to.x) && x < fmax(from.x, to.x))
            bounds_include(&bounds, sphere_unchart((Vec2){x, from.y + slope * (x - from.x)}));
    }
    bounds = bounds_widened(bounds, slack);
    if (fmax(-bounds.least.x, bounds.most.x) >= 180 || chart_is_pole(from) || chart_is_pole(to))
        return (Bounds){{-180, fmax(bounds.least.y, -90)}, {180, fmin(bounds.most.y, 90)}};
    return (Bounds){{bounds.least.x, fmax(bounds.least.y, -90)},
                    {bounds.most.x, fmin(bounds.most.y, 90)}};
}

static void chart_points(const Surface *surface, const Vec2 *points, size_t count, Vec2 *charted)
{
    (void)surface;
    for (size_t i = 0; i < count; i++) {
        if (UNLIKELY(!sphere_chart(points[i], &charted[i])))
            charted[i] = (Vec2){NAN, NAN};
    }
}

static const SurfaceType SPHERE = {.name = "sphere",
                                   .noun = "the sphere",
                                   .version = 1,
                                   .can_be_tiled = true,
                                   .kind = KIND_SEAMED,
                                   .admits = KIND_PLAIN,
                                   .decompose = sphere_decompose,
                                   .identify = seam_glue,
                                   .area = sphere_area,
                                   .metric = &SPHERE_METRIC,
                                   .estimator = &SPHERE_ESTIMATOR,
                                   .chart = {{-CHART_SEAM, -CHART_POLE}, {CHART_SEAM, CHART_POLE}},
                                   .polar_height = WINDOW_HEIGHT,
                                   .to_chart = to_chart,
                                   .chart_points = chart_points,
                                   .chart_edge = sphere_chart_edge,
                                   .from_chart = sphere_unchart,
                                   .bounds_of_segment = bounds_of_segment,
                                   .canonical = canonical,
                                   .segments_per_unit = 128, /* about one for each half a degree */
                                   .put_outer_ring_first = sphere_put_outer_ring_first,
                                   .ring_sense = sphere_ring_sense,
                                   .meets_border = sphere_meets_border,
                                   .point_of_edge = sphere_point_of_edge,
                                   .needs_waypoint = sphere_needs_waypoint};

const Surface SPHERE_SURFACE = {.type = &SPHERE};
