/* The list of surfaces, and what follows from a surface's row. */
#include "surface/surface.h"

const Surface *const SURFACES[] = {&PLANE_SURFACE,    &VORONOI_SURFACE, &SPHERE_SURFACE,
                                   &CYLINDER_SURFACE, &TORUS_SURFACE,   NULL};

const Surface *surface_find(const char *name, bool is_voronoi)
{
    for (const Surface *const *surface = SURFACES; *surface; surface++) {
        if (strcmp((*surface)->type->name, name) == 0 && (*surface)->type->is_voronoi == is_voronoi)
            return *surface;
    }
    return NULL;
}

MapKind layer_kind(const Layer *layer, const Surface *surface)
{
    MapKind of_shapes = KIND_PLAIN;

    for (size_t i = 0; i < layer->roles.count; i++)
        of_shapes |= corner_kind(layer->roles.items[i]);
    MapKind refused = of_shapes & ~surface->type->admits;

    if (refused != 0)
        host_fail(FAULT_UNSUPPORTED,
                  "Give points, lines and polygons, or build the map in the plane.",
                  "a map on %s cannot have %s", surface->type->noun,
                  refused & KIND_CURVED ? "curves" : "a RAY or a LINE");
    return surface->type->kind | of_shapes;
}

/* A point of the chart is at least this far from the seam across an axis. It may be negative. */
static double gap_to_seam(const Surface *surface, Vec2 at, Axis axis)
{
    Bounds chart = surface_chart(surface);
    double period = vec2_get(surface->period, axis);

    return period == 0 ? HUGE_VAL
                       : fmin(vec2_get(at, axis) - vec2_get(chart.least, axis),
                              vec2_get(chart.most, axis) - vec2_get(at, axis)) -
                             period * REMOTENESS_SLACK;
}

bool surface_image(const Surface *surface, Arena *arena, const Position *point, Axes axes,
                   double bound, Position *image)
{
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        if (axes_have(axes, axis) && gap_to_seam(surface, point->at, axis) > bound)
            return false;
    }
    Bounds chart = surface_chart(surface);
    Vec2 middle = {chart.least.x / 2 + chart.most.x / 2, chart.least.y / 2 + chart.most.y / 2};

    *image = *point;
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        double period = vec2_get(surface->period, axis);

        if (axes_have(axes, axis))
            *image = position_moved(
                arena, image, axis,
                position_compare_along(point, &(Position){.at = middle}, axis) < 0 ? period
                                                                                   : -period);
    }
    return true;
}

double face_area(const Arrangement *arrangement, uint32_t face)
{
    Indexes half_edges = {0};

    if (!face_is_bounded(arrangement, face))
        return HUGE_VAL;
    dcel_list_boundary(&arrangement->dcel, face, &half_edges);
    double area = arrangement->surface.type->area(&(Region){arrangement, &half_edges});

    vector_free(&half_edges);
    return area;
}

void visible_face_areas(const Arrangement *arrangement, Areas *areas)
{
    vector_fill_zero(areas, (size_t)arrangement_visible_count(arrangement, CELL_FACE) + 1);
    for (uint32_t face = dcel_face_count(&arrangement->dcel); face-- > 0;) {
        uint32_t visible = arrangement_visible_cell(arrangement, face_cell(face)).index;

        check_interrupt_at(face);
        if (visible != NONE)
            areas->items[visible] += face_area(arrangement, face);
    }
}

void surface_add_edge(const Surface *surface, Vec2 to, Vec2s *points)
{
    Vec2 stop;

    do {
        stop = to;
        while (surface->type->needs_waypoint &&
               surface->type->needs_waypoint(surface, vector_last(points), stop, &stop))
            continue;
        vector_push(points, stop);
    } while (!vec2_equal(stop, to));
}
