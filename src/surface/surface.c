/* The list of surfaces, and what follows from a surface's row. */
#include "surface/surface.h"

const Surface *const SURFACES[] = {&PLANE_SURFACE, &VORONOI_SURFACE, &SPHERE_SURFACE, NULL};

const Surface *surface_find(const char *name, bool is_voronoi)
{
    for (const Surface *const *surface = SURFACES; *surface; surface++) {
        if (strcmp((*surface)->name, name) == 0 && (*surface)->is_voronoi == is_voronoi)
            return *surface;
    }
    return NULL;
}

MapKind layer_kind(const Layer *layer, const Surface *surface)
{
    MapKind of_shapes = KIND_PLAIN;

    for (size_t i = 0; i < layer->roles.count; i++)
        of_shapes |= corner_kind(layer->roles.items[i]);
    MapKind refused = of_shapes & ~surface->admits;

    if (refused != 0)
        host_fail(FAULT_UNSUPPORTED,
                  "Give points, lines and polygons, or build the map in the plane.",
                  "a map on %s cannot have %s", surface->noun,
                  refused & KIND_CURVED ? "curves" : "a RAY or a LINE");
    return surface->kind | of_shapes;
}

const Vec2 *surface_chart_points(const Surface *surface, const Vec2 *points, size_t count,
                                 Vec2 *charted)
{
    if (LIKELY(!surface->to_chart))
        return points;
    for (size_t i = 0; i < count; i++) {
        Position point = position_of_doubles(points[i]);

        charted[i] = surface->to_chart(&point) ? point.at : (Vec2){NAN, NAN};
    }
    return charted;
}

double face_area(const Arrangement *arrangement, uint32_t face)
{
    Indexes half_edges = {0};

    if (!face_is_bounded(arrangement, face))
        return HUGE_VAL;
    dcel_list_boundary(&arrangement->dcel, face, &half_edges);
    double area = arrangement->surface->area(&(Region){arrangement, &half_edges});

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
