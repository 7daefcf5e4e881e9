/* Tracing shapes in the plane, by the roles of their points. */
#include "geometry/curves.h"
#include "surface/plane/arcs.h"

static Position point_at(const Tracing *tracing, Polyline polyline, uint32_t i)
{
    const Shapes *shapes = tracing->shapes;

    return position_in(&shapes->points, corner_point(shapes->corners.items[polyline.first + i]));
}

static Role role_at(const Tracing *tracing, Polyline polyline, uint32_t i)
{
    return i < polyline.count ? corner_role(tracing->shapes->corners.items[polyline.first + i])
                              : ROLE_CORNER;
}

static uint32_t add_corner(Tracing *tracing, Position point)
{
    bounds_include(&tracing->terrain.window, point.at);
    return tracing_add_point(tracing, point);
}

static void trace_ray_or_line(Tracing *tracing, Polyline polyline)
{
    Position from = point_at(tracing, polyline, 0);
    Position toward = point_at(tracing, polyline, polyline.count - 1);
    bool is_ray = role_at(tracing, polyline, 0) == ROLE_CORNER;
    int heading = position_compare(&toward, &from);
    Arena arena;

    if (heading == 0)
        tracing_fail(tracing, "Give two different points.",
                     "has a %s without a direction at (%g, %g)", is_ray ? "RAY" : "LINE", from.at.x,
                     from.at.y);
    arena_init(&arena);
    Span line = carrier_add_line(&tracing->points.equations,
                                 homogeneous_cross(&arena, position_homogeneous(&arena, &from),
                                                   position_homogeneous(&arena, &toward)),
                                 from.at);
    uint32_t start =
        is_ray ? add_corner(tracing, from) : tracing_add_far_end(tracing, line, -heading);

    arena_release(&arena);
    bounds_include(&tracing->terrain.window, from.at);
    bounds_include(&tracing->terrain.window, toward.at);
    tracing_add_piece(tracing, start, tracing_add_far_end(tracing, line, heading), line);
}

static void trace_curve(Tracing *tracing, Polyline polyline, Part part)
{
    uint32_t first = add_corner(tracing, point_at(tracing, polyline, 0));
    Span ends = {first, first};

    vector_push(&tracing->specks, (Speck){first, part.owner});
    for (uint32_t i = 1; i < polyline.count + (part.kind == PART_POLYGON); ends.from = ends.to) {
        Role role = role_at(tracing, polyline, i);
        uint32_t next = i + (role == ROLE_THROUGH ? 1 : role == ROLE_CONTROL ? 2 : 0);
        Position middle = point_at(tracing, polyline, role == ROLE_CORNER ? 0 : i);

        host_check_interrupt();
        ends.to =
            next < polyline.count ? add_corner(tracing, point_at(tracing, polyline, next)) : first;
        if (role == ROLE_THROUGH) {
            bounds_include(&tracing->terrain.window, middle.at);
            trace_circular_arc(tracing, ends, &middle);
        } else if (role == ROLE_CONTROL) {
            Position weight = point_at(tracing, polyline, i + 1);

            trace_conic_arc(tracing, ends, &middle, &weight);
        } else {
            tracing_add_piece(tracing, ends.from, ends.to, OWN_ENDS);
        }
        i = next + 1;
    }
}

static void trace_polyline(Tracing *tracing, Polyline polyline, Part part)
{
    host_check_interrupt();
    if (role_at(tracing, polyline, polyline.count - 1) == ROLE_TOWARD) {
        trace_ray_or_line(tracing, polyline);
    } else if (role_at(tracing, polyline, 0) == ROLE_CENTRE) {
        Position centre = point_at(tracing, polyline, 0);
        Position radii = point_at(tracing, polyline, 1);

        trace_ellipse(tracing, &centre, &radii);
    } else {
        trace_curve(tracing, polyline, part);
    }
}

void trace_plane(Tracing *tracing)
{
    const Shapes *shapes = tracing->shapes;

    if (tracing->terrain.traits & TERRAIN_RIM)
        tracing_add_rim(tracing);
    for (tracing->part = 0; tracing->part < shapes->parts.count; tracing->part++) {
        Part part = shapes->parts.items[tracing->part];

        report_progress_at("tracing curves", tracing->part, shapes->parts.count);
        for (uint32_t i = 0; i < part.polyline_count; i++)
            trace_polyline(tracing, shapes_polyline(shapes, part, i), part);
    }
}
