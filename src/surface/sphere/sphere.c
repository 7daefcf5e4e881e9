/* The sphere's row in the table of surfaces. */
#include "surface/sphere/sphere.h"

/* A rational point is rounded to doubles before it is charted. */
static bool to_chart(Position *point)
{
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

const Surface SPHERE_SURFACE = {.name = "sphere",
                                .noun = "the sphere",
                                .kind = KIND_SEAMED,
                                .admits = KIND_PLAIN,
                                .decompose = sphere_decompose,
                                .identify = sphere_identify,
                                .area = sphere_area,
                                .metric = &SPHERE_METRIC,
                                .chart = {{-CHART_SEAM, -CHART_POLE}, {CHART_SEAM, CHART_POLE}},
                                .polar_height = WINDOW_HEIGHT,
                                .to_chart = to_chart,
                                .from_chart = sphere_unchart,
                                .canonical = canonical,
                                .segments_per_unit = 128, /* about one for each half a degree */
                                .put_outer_ring_first = sphere_put_outer_ring_first,
                                .ring_sense = sphere_ring_sense,
                                .meets_border = sphere_meets_border,
                                .point_of_edge = sphere_point_of_edge,
                                .needs_waypoint = sphere_needs_waypoint};
