/* Cutting shapes in the plane into pieces. The roles of a polyline's points say what it is. */
#include "geometry/curves.h"
#include "surface/plane/arcs.h"
#include "surface/plane/plane.h"

static Position point_at(const Decomposition *decomposition, Polyline polyline, uint32_t i)
{
    const Shapes *shapes = decomposition->shapes;

    return position_in(&shapes->points, corner_point(shapes->corners.items[polyline.first + i]));
}

static Role role_at(const Decomposition *decomposition, Polyline polyline, uint32_t i)
{
    return i < polyline.count
               ? corner_role(decomposition->shapes->corners.items[polyline.first + i])
               : ROLE_CORNER;
}

static uint32_t add_corner(Decomposition *decomposition, Position point)
{
    bounds_include(&decomposition->domain.window, point.at);
    return decomposition_add_point(decomposition, point);
}

static void decompose_ray_or_line(Decomposition *decomposition, Polyline polyline)
{
    Position from = point_at(decomposition, polyline, 0);
    Position toward = point_at(decomposition, polyline, polyline.count - 1);
    bool is_ray = role_at(decomposition, polyline, 0) == ROLE_CORNER;
    int heading = position_compare(&toward, &from);
    Arena arena;

    if (heading == 0)
        decomposition_fail(decomposition, "Give two different points.",
                           "has a %s without a direction at (%g, %g)", is_ray ? "RAY" : "LINE",
                           from.at.x, from.at.y);
    arena_init(&arena);
    Span line = equation_add_line(&decomposition->points.equations,
                                  homogeneous_cross(&arena, position_homogeneous(&arena, &from),
                                                    position_homogeneous(&arena, &toward)),
                                  from.at);
    uint32_t start =
        is_ray ? add_corner(decomposition, from) : frame_add_end(decomposition, line, -heading);

    arena_release(&arena);
    bounds_include(&decomposition->domain.window, from.at);
    bounds_include(&decomposition->domain.window, toward.at);
    decomposition_add_piece(decomposition, start, frame_add_end(decomposition, line, heading),
                            line);
}

static void decompose_curve(Decomposition *decomposition, Polyline polyline, Part part)
{
    uint32_t first = add_corner(decomposition, point_at(decomposition, polyline, 0));
    Span ends = {first, first};

    vector_push(&decomposition->zone_vertices, (ZoneVertex){first, part.owner});
    for (uint32_t i = 1; i < polyline.count + (part.kind == PART_POLYGON); ends.from = ends.to) {
        Role role = role_at(decomposition, polyline, i);
        uint32_t next = i + (role == ROLE_THROUGH ? 1 : role == ROLE_CONTROL ? 2 : 0);
        Position middle = point_at(decomposition, polyline, role == ROLE_CORNER ? 0 : i);

        host_check_interrupt();
        ends.to = next < polyline.count
                      ? add_corner(decomposition, point_at(decomposition, polyline, next))
                      : first;
        if (role == ROLE_THROUGH) {
            bounds_include(&decomposition->domain.window, middle.at);
            decompose_circular_arc(decomposition, ends, &middle);
        } else if (role == ROLE_CONTROL) {
            Position weight = point_at(decomposition, polyline, i + 1);

            decompose_conic_arc(decomposition, ends, &middle, &weight);
        } else {
            decomposition_add_piece(decomposition, ends.from, ends.to, OWN_ENDS);
        }
        i = next + 1;
    }
}

static void decompose_polyline(Decomposition *decomposition, Polyline polyline, Part part)
{
    host_check_interrupt();
    if (role_at(decomposition, polyline, polyline.count - 1) == ROLE_TOWARD) {
        decompose_ray_or_line(decomposition, polyline);
    } else if (role_at(decomposition, polyline, 0) == ROLE_CENTRE) {
        Position centre = point_at(decomposition, polyline, 0);
        Position radii = point_at(decomposition, polyline, 1);

        decompose_ellipse(decomposition, &centre, &radii);
    } else {
        decompose_curve(decomposition, polyline, part);
    }
}

void plane_decompose(Decomposition *decomposition)
{
    const Shapes *shapes = decomposition->shapes;

    if (decomposition->domain.kind & KIND_UNBOUNDED)
        frame_add(decomposition);
    for (decomposition->part = 0; decomposition->part < shapes->parts.count;
         decomposition->part++) {
        Part part = shapes->parts.items[decomposition->part];

        report_progress_at("cutting curves", decomposition->part, shapes->parts.count);
        for (uint32_t i = 0; i < part.polyline_count; i++)
            decompose_polyline(decomposition, shapes_polyline(shapes, part, i), part);
    }
}
