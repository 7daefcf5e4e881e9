/* The rows of the cylinder and the torus in the table of surfaces. */
#include "surface/periodic/periodic.h"

#include "surface/plane/plane.h"

/* A face that has no end is drawn and exported up to the poles, if its shapes stay between them. */
static void cylinder_identify(const Decomposition *decomposition, Arrangement *chart,
                              const Owners *edge_owners)
{
    Domain *domain = chart->domain.items;
    double half = chart->surface.period.x / 2;
    double reach = fmax(-domain->window.least.y, domain->window.most.y);
    double height = reach < half / 2 ? half / 2 : 2 * reach;

    domain->clip = (Bounds){{-half, -height}, {half, height}};
    seam_glue(decomposition, chart, edge_owners);
}

static Range range_of_segment(double from, double to, Range chart, bool wraps)
{
    Range own = {fmin(from, to), fmax(from, to)};

    if (wraps)
        return own.least == chart.least || own.most == chart.most ? chart : own;
    return (Range){own.least == chart.least ? -HUGE_VAL : own.least,
                   own.most == chart.most ? HUGE_VAL : own.most};
}

/* A point on a seam lies at both sides of the chart. The cylinder's ends stand for infinity. */
static Bounds bounds_of_segment(const Surface *surface, Vec2 from, Vec2 to)
{
    Bounds chart = surface_chart(surface);
    Range x = range_of_segment(from.x, to.x, (Range){chart.least.x, chart.most.x}, true);
    Range y = range_of_segment(from.y, to.y, (Range){chart.least.y, chart.most.y},
                               surface->period.y != 0);

    return (Bounds){{x.least, y.least}, {x.most, y.most}};
}

/* An edge of more than half a period would be read as going the other way round. */
static bool needs_waypoint(const Surface *surface, Vec2 from, Vec2 to, Vec2 *waypoint)
{
    Position ends[] = {position_of_doubles(from), position_of_doubles(to)};
    Vec2 middle = {from.x + (to.x / 2 - from.x / 2), from.y + (to.y / 2 - from.y / 2)};

    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        double period = vec2_get(surface->period, axis);

        /* Far from the chart, doubles may be too sparse to keep an edge's length or to cut it. */
        if (period != 0 && compare_run(&ends[0], &ends[1], axis, period / 2) > 0 &&
            compare_run(&ends[0], &ends[1], axis, 2 * period) < 0 &&
            vec2_get(middle, axis) != vec2_get(from, axis) &&
            vec2_get(middle, axis) != vec2_get(to, axis)) {
            *waypoint = middle;
            return true;
        }
    }
    return false;
}

static const SurfaceType CYLINDER = {.name = "cylinder",
                                     .noun = "the cylinder",
                                     .version = 1,
                                     .is_flat = true,
                                     .can_be_tiled = true,
                                     .periods = 1,
                                     .kind = KIND_SEAMED,
                                     .admits = KIND_PLAIN,
                                     .decompose = periodic_decompose,
                                     .identify = cylinder_identify,
                                     .area = region_area,
                                     .metric = &PLANE_METRIC,
                                     .chart = {{-0.5, -CYLINDER_END}, {0.5, CYLINDER_END}},
                                     .to_chart = periodic_to_chart,
                                     .chart_points = periodic_chart_points,
                                     .chart_edge = periodic_chart_edge,
                                     .bounds_of_segment = bounds_of_segment,
                                     .needs_waypoint = needs_waypoint};

static const SurfaceType TORUS = {.name = "torus",
                                  .noun = "the torus",
                                  .is_flat = true,
                                  .periods = 2,
                                  .kind = KIND_SEAMED,
                                  .admits = KIND_PLAIN,
                                  .decompose = periodic_decompose,
                                  .identify = seam_glue,
                                  .area = region_area,
                                  .metric = &PLANE_METRIC,
                                  .chart = {{0, 0}, {1, 1}},
                                  .to_chart = periodic_to_chart,
                                  .chart_points = periodic_chart_points,
                                  .chart_edge = periodic_chart_edge,
                                  .bounds_of_segment = bounds_of_segment,
                                  .needs_waypoint = needs_waypoint};

const Surface CYLINDER_SURFACE = {.type = &CYLINDER, .period = {360, 0}};
const Surface TORUS_SURFACE = {.type = &TORUS};
