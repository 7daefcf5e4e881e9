/* Cutting lines into legs. */
#include "proximity/route.h"

static void require_segments(const Layer *layer)
{
    for (size_t i = 0; i < layer->parts.count; i++) {
        if (layer->parts.items[i].kind == PART_POLYGON)
            host_fail(FAULT_ARGUMENT, "Give a line, such as the polygon's ST_Boundary.",
                      "%s has a polygon", layer->subject);
    }
    if (layer->roles.count > 0)
        host_fail(FAULT_UNSUPPORTED, "Give a line of segments, such as its ST_CurveToLine.",
                  "%s has an arc, or goes on without end", layer->subject);
}

static bool are_equal(const Position *a, const Position *b)
{
    return vec2_equal(a->at, b->at) && position_compare(a, b) == 0;
}

static Joint joint_at(const Route *route, const Surface *surface, Position start)
{
    if (route->legs.count == 0)
        return JOINT_GAP;
    Position end = position_in(route->points, vector_last(&route->legs).ends.to);

    if (are_equal(&start, &end))
        return JOINT_CORNER;
    return surface->chart_edge && vec2_equal(surface_at_query(surface, start.at),
                                             surface_at_query(surface, end.at))
               ? JOINT_SEAM
               : JOINT_GAP;
}

static void add_leg(Route *route, const Surface *surface, Span ends, uint32_t edge)
{
    Curve segment = curve_in(route->points, ends);
    Leg leg = {{segment.from.at, segment.from.at}, ends, edge, JOINT_GAP};

    if (are_equal(&segment.from, &segment.to))
        return;
    leg.joint = joint_at(route, surface, segment.from);
    bounds_include(&leg.bounds, segment.to.at);
    vector_push(&route->legs, leg);
}

static void add_edge(Route *route, const Surface *surface, uint32_t edge)
{
    const Vec2 *corners = route->layer->points.rounded.items;
    uint32_t first = vector_size(&route->charted.rounded);

    if (!surface->chart_edge) {
        add_leg(route, surface, (Span){edge, edge + 1}, edge);
        return;
    }
    surface->chart_edge(corners[edge], corners[edge + 1], route->layer->subject, &route->charted);
    for (; first < route->charted.rounded.count; first += 2)
        add_leg(route, surface, (Span){first, first + 1}, edge);
}

void route_init(Route *route, const Layer *layer, const Surface *surface)
{
    require_segments(layer);
    *route =
        (Route){.layer = layer, .points = surface->chart_edge ? &route->charted : &layer->points};
    vector_reserve(&route->legs, layer->points.rounded.count);
    for (size_t i = 0; i < layer->polylines.count; i++) {
        Polyline line = layer->polylines.items[i];

        for (uint32_t edge = line.first; edge + 1 < line.first + line.count; edge++) {
            check_interrupt_at(edge);
            add_edge(route, surface, edge);
        }
    }
}

void route_free(Route *route)
{
    point_table_free(&route->charted);
    vector_free(&route->legs);
}
