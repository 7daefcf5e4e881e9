/*
 * Finding self-intersections. A zone's rings are arranged on their own, each as a line with an id.
 * A walk around each vertex of that arrangement then sees which rings pass through it, and in what
 * order.
 *
 * In a map that is not plain, not every corner is a vertex. There each curve of a ring has an id of
 * its own, so that the arrangement also shows where a ring runs along itself.
 */
#include "subdivision/export/self_intersections.h"

#include "subdivision/export/cell_view.h"

#define RETRACED (NONE - 1)

typedef struct Inspection {
    Subdivision own;
    CellView view; /* the cells of `own` */
    Indexes ring_of_zone;
    Indexes polygon_of_ring;
    Indexes visitors; /* the last ring with a corner at each vertex, or RETRACED */
    Indexes degrees;  /* the number of each ring's edges at the current vertex; otherwise 0 */
    Indexes met;      /* the rings on each edge around that vertex */
    Indexes alone;    /* the same, for the edges that have only one ring */
} Inspection;

static void end_line(Inspection *inspection, Layer *layer)
{
    layer_end_part(layer, PART_LINE);
    layer_end_row(layer, (int64_t)layer->ids.count, (Label){0});
    vector_push(&inspection->ring_of_zone, vector_size(&inspection->polygon_of_ring));
}

static void add_ring(Inspection *inspection, const Subdivision *subdivision, Polyline ring,
                     bool is_plain, Layer *layer)
{
    const uint32_t *corners = subdivision->shapes.corners.items + ring.first;
    bool is_ellipse = corner_role(corners[0]) == ROLE_CENTRE;
    Course course = {subdivision_points(subdivision), subdivision->shapes.corners.items, ring,
                     true};
    Vec2 period = subdivision->arrangement.surface.period;
    Axes steps = period_find_steps(period, &course);
    Arena arena;

    arena_init(&arena);
    for (uint32_t j = 0; j < ring.count + !is_ellipse; j++) {
        if (steps != 0 && j > 0)
            layer_add_point(layer, period_edge_end(&arena, period, &course, steps, j - 1));
        else
            shapes_copy_corner(course.points, corners[j % ring.count], layer);
        if (!is_plain && j > 0 && j < ring.count && corner_role(corners[j]) == ROLE_CORNER) {
            end_line(inspection, layer);
            shapes_copy_corner(course.points, corners[j], layer);
        }
    }
    arena_release(&arena);
    end_line(inspection, layer);
}

/*
 * Whether polygons on a surface with a period are written within one, with no edge across a seam.
 * They are then inspected in the plane, so that a band from -180 to 180 does not touch itself.
 */
static bool fit_one_period(const Subdivision *subdivision, Span parts)
{
    Vec2 period = subdivision->arrangement.surface.period;
    Bounds bounds = EMPTY_BOUNDS;

    for (uint32_t index = parts.from; period.x != 0 && index < parts.to; index++) {
        Part part = subdivision->shapes.parts.items[index];

        for (uint32_t i = 0; part.kind == PART_POLYGON && i < part.polyline_count; i++) {
            Course ring = course_of(&subdivision->shapes, subdivision_points(subdivision), part, i);

            if (!period_leaves_as_written(period, &ring))
                return false;
            for (uint32_t j = 0; j < ring.run.count; j++)
                bounds_include(&bounds, course_corner(&ring, j).at);
        }
    }
    return period.x != 0 && bounds.most.x - bounds.least.x <= period.x &&
           (period.y == 0 || bounds.most.y - bounds.least.y <= period.y);
}

/* Returns whether the rings were arranged as a plain map. */
static bool arrange_rings(Inspection *inspection, const Subdivision *subdivision, Span parts)
{
    const Shapes *shapes = &subdivision->shapes;
    bool is_unrolled = fit_one_period(subdivision, parts);
    bool is_plain = is_unrolled || arrangement_is_plain(&subdivision->arrangement);
    Layer layer = {.naming = NAMING_IDS};

    inspection->polygon_of_ring.count = inspection->ring_of_zone.count = 0;
    for (uint32_t index = parts.from; index < parts.to; index++) {
        Part part = shapes->parts.items[index];

        for (uint32_t i = 0; part.kind == PART_POLYGON && i < part.polyline_count; i++) {
            add_ring(inspection, subdivision, shapes_polyline(shapes, part, i), is_plain, &layer);
            vector_push(&inspection->polygon_of_ring, index);
        }
    }
    subdivision_build(&inspection->own, &layer,
                      is_unrolled ? &PLANE_SURFACE : &subdivision->arrangement.surface);
    cell_view_open(&inspection->view, &inspection->own);
    layer_free(&layer);
    vector_fill_zero(&inspection->degrees, inspection->polygon_of_ring.count);
    return is_plain;
}

static bool doubles_back(const PointTable *points, uint32_t before, uint32_t corner, uint32_t after)
{
    if ((before < corner) != (after < corner))
        return false;
    uint32_t far = (before < after) == (before < corner) ? before : after;
    Curve longer = curve_in(points, far < corner ? (Span){far, corner} : (Span){corner, far});
    Position near = position_in(points, far == before ? after : before);

    return curve_side(&longer, &near) == 0;
}

/* Marks the corners where a ring returns or doubles back, which the arrangement does not show. */
static void mark_retraced_corners(Inspection *inspection)
{
    const Shapes *shapes = &inspection->own.shapes;
    const PointTable *points = &inspection->own.arrangement.vertices;

    for (uint32_t ring = 0; ring < shapes->polylines.count; ring++) {
        const uint32_t *corners = shapes->corners.items + shapes->polylines.items[ring].first;
        uint32_t count = shapes->polylines.items[ring].count - 1; /* the last repeats the first */

        for (uint32_t i = 0; i < count; i++) {
            uint32_t *visitor = &inspection->visitors.items[corners[i]];

            check_interrupt_at(i);
            if (*visitor == ring || *visitor == RETRACED ||
                doubles_back(points, corners[i ? i - 1 : count - 1], corners[i], corners[i + 1]))
                *visitor = RETRACED;
            else
                *visitor = ring;
        }
    }
}

/* Notes the rings on the next edge around a vertex. Returns whether two are of one polygon. */
static bool meet_edge(Inspection *inspection, uint32_t edge)
{
    const Covers *covers = &inspection->view.cells->covers;
    const uint32_t *polygon_of = inspection->polygon_of_ring.items;
    Indexes *met = &inspection->met;
    Set rings = covers_get(covers, edge_cell(edge));
    size_t first = met->count;
    bool found = false;

    set_list(&covers->nodes, rings, met);
    for (size_t i = first; i < met->count; i++) {
        met->items[i] = inspection->ring_of_zone.items[met->items[i]];
        inspection->degrees.items[met->items[i]]++;
        found |= i > first && polygon_of[met->items[i]] == polygon_of[met->items[i - 1]];
    }
    if (set_is_single(rings))
        vector_push(&inspection->alone, vector_last(met));
    return found;
}

/*
 * Whether two rings cross at the current vertex. Only a ring that has both its edges to itself
 * counts, and such rings nest like brackets unless they cross. To find them, each unshared edge is
 * added to its ring's degree a second time. The stack of open rings overwrites `alone`.
 */
static bool rings_cross(Inspection *inspection)
{
    const uint32_t alone_twice = 4;
    uint32_t *degrees = inspection->degrees.items;
    uint32_t *rings = inspection->alone.items;
    size_t open = 0;

    for (size_t i = 0; i < inspection->alone.count; i++)
        degrees[rings[i]]++;
    for (size_t i = 0; i < inspection->alone.count; i++) {
        if (degrees[rings[i]] != alone_twice)
            continue;
        if (open > 0 && rings[open - 1] == rings[i])
            open--;
        else
            rings[open++] = rings[i];
    }
    return open > 0;
}

static bool is_self_intersection(Inspection *inspection, uint32_t vertex)
{
    const Dcel *dcel = &inspection->view.cells->arrangement.dcel;
    uint32_t first = dcel->vertex_links.items[vertex];
    uint32_t half_edge = first;
    bool found = false;

    if (dcel_is_isolated(dcel, vertex))
        return false;
    inspection->met.count = 0;
    inspection->alone.count = 0;
    do {
        host_check_interrupt();
        found |= meet_edge(inspection, half_edge / 2);
        half_edge = dcel_clockwise(dcel, half_edge);
    } while (half_edge != first);
    for (size_t i = 0; i < inspection->met.count; i++)
        found |= inspection->degrees.items[inspection->met.items[i]] > 2;
    found = found || rings_cross(inspection);
    for (size_t i = 0; i < inspection->met.count; i++)
        inspection->degrees.items[inspection->met.items[i]] = 0;
    return found;
}

void self_intersections_find(SelfIntersections *self_intersections, const Subdivision *subdivision)
{
    const Shapes *shapes = &subdivision->shapes;
    bool has_ids = subdivision->zones.naming != NAMING_FACES;
    Inspection inspection = {0};

    for (uint32_t first = 0, end; first < shapes->parts.count; first = end) {
        uint32_t zone = has_ids ? shapes->parts.items[first].owner : NONE;
        end = has_ids ? shapes_end_of_zone(shapes, first) : first + 1;
        /* A zone's parts are sorted by kind, with its polygons last. */
        if (shapes->parts.items[end - 1].kind != PART_POLYGON)
            continue;
        bool is_plain = arrange_rings(&inspection, subdivision, (Span){first, end});
        const PointTable *vertices = &inspection.view.cells->arrangement.vertices;

        vector_fill_none(&inspection.visitors, vertices->rounded.count);
        if (is_plain)
            mark_retraced_corners(&inspection);
        for (uint32_t vertex = 0; vertex < vertices->rounded.count; vertex++) {
            if (inspection.visitors.items[vertex] == RETRACED ||
                is_self_intersection(&inspection, vertex))
                vector_push(self_intersections,
                            (SelfIntersection){zone, vertices->rounded.items[vertex]});
        }
        cell_view_close(&inspection.view);
        subdivision_free(&inspection.own);
    }
    vector_free(&inspection.polygon_of_ring);
    vector_free(&inspection.ring_of_zone);
    vector_free(&inspection.visitors);
    vector_free(&inspection.degrees);
    vector_free(&inspection.met);
    vector_free(&inspection.alone);
}
