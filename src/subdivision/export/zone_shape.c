/*
 * A zone of shapes is arranged on its own, so that its neighbours add no vertices to it. Faces and
 * Voronoi cells are taken from the map. Either way the faces of one zone are then dissolved.
 */
#include "subdivision/export/zone_shape.h"

#include "arrangement/element.h"
#include "base/sort.h"
#include "subdivision/export/cell_shape.h"
#include "subdivision/export/repair.h"
#include "subdivision/export/validity.h"
#include "subdivision/zone_union.h"

/* The faces of a subdivision in which no two zones share one. */
typedef struct Regions {
    CellView view;
    SortItems faces; /* of the view, keyed by their zones */
    size_t next;     /* the first of those that has not been exported */
    VECTOR(Bounds) bounds;
} Regions;

static uint32_t zone_of_face(const Subdivision *subdivision, uint32_t face)
{
    Set cover = covers_get(&subdivision->covers, face_cell(face));

    return cover == EMPTY_SET ? NONE : set_extreme(&subdivision->covers.nodes, cover, 0);
}

/* The least box of doubles that holds a point. */
static Bounds bounds_around(const Position *point)
{
    Position rounded = position_of_doubles(point->at);
    Bounds bounds = {point->at, point->at};

    if (!point->recipe || !is_finite_point(point->at))
        return bounds;
    int x = position_compare_along(point, &rounded, AXIS_X);
    int y = position_compare_along(point, &rounded, AXIS_Y);

    bounds_include(&bounds, (Vec2){x ? nextafter(point->at.x, x * HUGE_VAL) : point->at.x,
                                   y ? nextafter(point->at.y, y * HUGE_VAL) : point->at.y});
    return bounds;
}

static Bounds bounds_of_segment(const Surface *surface, const Position *from, const Position *to)
{
    if (!surface->type->is_flat)
        return surface->type->bounds_of_segment(surface, from->at, to->at);
    Bounds bounds = bounds_around(from);

    bounds_unite(&bounds, bounds_around(to));
    return surface->type->bounds_of_segment
               ? surface->type->bounds_of_segment(surface, bounds.least, bounds.most)
               : bounds;
}

static Bounds bounds_of_edge(const Arrangement *arrangement, uint32_t edge)
{
    Curve ends = curve_in(&arrangement->vertices, arrangement->dcel.edges.items[edge]);

    return edge_is_arc(arrangement, edge)
               ? element_bounds(arrangement, element_of_edge(edge))
               : bounds_of_segment(&arrangement->surface, &ends.from, &ends.to);
}

static void regions_open(Regions *regions, const Subdivision *subdivision)
{
    const Dcel *dcel = &subdivision->arrangement.dcel;

    *regions = (Regions){0};
    cell_view_open_dissolved(&regions->view, subdivision);
    for (uint32_t face = 1; face < regions->view.merged.count; face++) {
        uint32_t zone = zone_of_face(regions->view.cells, face);

        if (zone != NONE && regions->view.merged.items[face] == face)
            vector_push(&regions->faces, (SortItem){zone, face});
    }
    sort_items(&regions->faces, NULL, NULL);
    while (regions->bounds.count < subdivision->zones.ids.count)
        vector_push(&regions->bounds, EMPTY_BOUNDS);
    for (uint32_t i = 0; i < dcel->half_edges.count; i++) {
        uint32_t zone = zone_of_face(subdivision, dcel->half_edges.items[i].face);

        check_interrupt_at(i);
        if (zone != NONE)
            bounds_unite(&regions->bounds.items[zone],
                         bounds_of_edge(&subdivision->arrangement, i / 2));
    }
}

/* Polygons that are each valid may still have been rounded into one another. */
static void take_region(Regions *regions, uint32_t zone, ZoneShape *shape)
{
    CellView *view = &regions->view;
    const Surface *surface = &view->source->arrangement.surface;
    bool is_rounded = false;
    bool is_worldwide = false;

    view->rings.flat.was_clipped = false;
    shape->bounds = regions->bounds.items[zone];
    for (; regions->next < regions->faces.count && regions->faces.items[regions->next].key == zone;
         regions->next++) {
        uint32_t face = regions->faces.items[regions->next].index;

        host_check_interrupt();
        shape->area += cell_view_face_area(view, face);
        is_worldwide |= cell_shape_of_face(view, face) == FACE_SHAPE_WORLDWIDE;
        is_rounded |= cell_view_rings_are_rounded(view);
        for (size_t i = 0; i < rings_polygon_count(&view->rings); i++)
            rings_add_polygon(&shape->polygons, &view->rings, i);
    }
    shape->was_clipped = view->rings.flat.was_clipped;
    if (is_rounded && !is_worldwide && rings_polygon_count(&shape->polygons) > 1 &&
        !arrangement_is(&view->source->arrangement, KIND_CURVED) &&
        !rings_are_valid(&shape->polygons, surface))
        rings_repair(&shape->polygons, surface);
}

static void regions_close(Regions *regions)
{
    cell_view_close(&regions->view);
    vector_free(&regions->faces);
    vector_free(&regions->bounds);
}

static void include_edge(ZoneShape *shape, const Surface *surface, const Position *from,
                         const Position *to, PointTable *ends)
{
    if (!surface->type->chart_edge) {
        bounds_unite(&shape->bounds, bounds_of_segment(surface, from, to));
        return;
    }
    point_table_clear(ends);
    surface->type->chart_edge(surface, from, to, "a zone", ends);
    for (uint32_t i = 0; i < ends->rounded.count; i += 2) {
        Curve leg = curve_in(ends, (Span){i, i + 1});

        bounds_unite(&shape->bounds, bounds_of_segment(surface, &leg.from, &leg.to));
    }
}

static void include_course(ZoneShape *shape, const Surface *surface, const Course *course)
{
    Axes steps = period_find_steps(surface->period, course);
    PointTable ends = {0};
    Arena arena;

    arena_init(&arena);
    for (uint32_t i = 0; i < MAXIMUM(course_edge_count(course), 1); i++) {
        Position from = course_corner(course, i);
        Position to = period_edge_end(&arena, surface->period, course, steps, i);

        check_interrupt_at(i);
        include_edge(shape, surface, &from, &to, &ends);
        arena_release(&arena);
    }
    point_table_free(&ends);
}

/* A part of segments. A polygon adds only bounds, for its rings that enclose nothing. */
static void add_plain_part(ZoneShape *shape, const Subdivision *subdivision, Part part)
{
    for (uint32_t index = 0; index < part.polyline_count; index++) {
        Course course =
            course_of(&subdivision->shapes, subdivision_points(subdivision), part, index);

        include_course(shape, &subdivision->arrangement.surface, &course);
        if (part.kind == PART_LINE && course.run.count > 1) {
            vector_push(&shape->lines,
                        (Polyline){vector_size(&shape->flat.points), course.run.count});
            for (uint32_t i = 0; i < course.run.count; i++)
                flattened_add(&shape->flat, course_corner(&course, i).at, false);
        } else if (part.kind != PART_POLYGON) {
            vector_push(&shape->points, course_corner(&course, 0).at);
        }
    }
}

/* A part with arcs, or without ends, is arranged and taken edge by edge. */
static void add_arranged_part(ZoneShape *shape, const Subdivision *subdivision, Part part)
{
    Layer layer = {.naming = NAMING_IDS};
    Subdivision own;
    CellView view;

    shapes_copy_part(&subdivision->shapes, subdivision_points(subdivision), part, &layer);
    layer_end_row(&layer, 0, (Label){0});
    subdivision_build(&own, &layer, &subdivision->arrangement.surface);
    cell_view_open(&view, &own);
    for (uint32_t edge = 0; edge < dcel_edge_count(&own.arrangement.dcel); edge++) {
        const Flattened *flat = &view.rings.flat;

        host_check_interrupt();
        if (!cell_view_shows(&view, edge_cell(edge)))
            continue;
        bounds_unite(&shape->bounds, bounds_of_edge(&own.arrangement, edge));
        if (part.kind == PART_POLYGON)
            continue;
        cell_shape_of_edge(&view, edge);
        if (flat->points.count > 0)
            vector_push(&shape->lines,
                        (Polyline){vector_size(&shape->flat.points), vector_size(&flat->points)});
        for (size_t i = 0; i < flat->points.count; i++)
            flattened_add(&shape->flat, flat->points.items[i], flat->is_through.items[i]);
    }
    for (uint32_t vertex = 0; vertex < dcel_vertex_count(&own.arrangement.dcel); vertex++) {
        Position point = arrangement_vertex(&own.arrangement, vertex);

        if (cell_view_shows(&view, vertex_cell(vertex)))
            bounds_unite(&shape->bounds, bounds_around(&point));
    }
    shape->was_clipped |= view.rings.flat.was_clipped;
    cell_view_close(&view);
    subdivision_free(&own);
    layer_free(&layer);
}

static bool is_plain(const Shapes *shapes, Part part)
{
    MapKind kind = KIND_PLAIN;

    for (uint32_t index = 0; index < part.polyline_count; index++) {
        Polyline polyline = shapes_polyline(shapes, part, index);

        for (uint32_t i = 0; i < polyline.count; i++)
            kind |= corner_kind(shapes->corners.items[polyline.first + i]);
    }
    return kind == KIND_PLAIN;
}

/* A zone's parts are sorted by kind, so its last is a polygon if any is. */
static void take_parts(const Subdivision *subdivision, Span parts, ZoneShape *shape)
{
    const Shapes *shapes = &subdivision->shapes;

    if (shapes->parts.items[parts.to - 1].kind == PART_POLYGON) {
        Subdivision own;
        Regions regions;

        zone_union(&own, subdivision, parts.from);
        regions_open(&regions, &own);
        take_region(&regions, 0, shape);
        regions_close(&regions);
        subdivision_free(&own);
    }
    for (const Part *part = shapes->parts.items + parts.from; part < shapes->parts.items + parts.to;
         part++) {
        host_check_interrupt();
        if (is_plain(shapes, *part))
            add_plain_part(shape, subdivision, *part);
        else
            add_arranged_part(shape, subdivision, *part);
    }
}

void zone_shapes_visit(const Subdivision *subdivision, ZoneShapeVisitor visit, void *context)
{
    bool has_own_faces = subdivision->zones.naming == NAMING_FACES ||
                         subdivision->arrangement.surface.type->is_voronoi;
    Regions regions;
    Span parts = {0, 0};

    if (has_own_faces)
        regions_open(&regions, subdivision);
    for (uint32_t zone = 0; zone < subdivision->zones.ids.count; zone++) {
        ZoneShape shape = {.bounds = EMPTY_BOUNDS};

        if (has_own_faces) {
            take_region(&regions, zone, &shape);
        } else {
            parts = (Span){parts.to, shapes_end_of_zone(&subdivision->shapes, parts.to)};
            take_parts(subdivision, parts, &shape);
        }
        visit(context, zone, &shape);
        rings_free(&shape.polygons);
        vector_free(&shape.lines);
        flattened_free(&shape.flat);
        vector_free(&shape.points);
    }
    if (has_own_faces)
        regions_close(&regions);
}
