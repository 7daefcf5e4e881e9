/* What a map on the cylinder or the torus exports: its faces, edges, zones and picture. */
#ifndef PTLOC_TEST_PROPERTY_WRAP_EXPORTS_H
#define PTLOC_TEST_PROPERTY_WRAP_EXPORTS_H

#include "format/svg.h"
#include "property/wrap/oracle.h"
#include "subdivision/export/cell_shape.h"
#include "subdivision/export/zone_shape.h"
#include "support/check.h"
#include "support/exports.h"

#define SAMPLES 12

typedef struct Inspection {
    const Map *map;
    const Oracle *oracle;
    Vec2 samples[SAMPLES]; /* in the chart, and on no edge */
    double areas[STROKES_MAX];
    bool holds;
} Inspection;

/* Whether an edge would be read as it is meant. */
static inline bool is_short(Vec2 period, Vec2 from, Vec2 to)
{
    return CHECK_THAT(fabs(to.x - from.x) <= period.x / 2 &&
                          (period.y == 0 || fabs(to.y - from.y) <= period.y / 2),
                      "an edge from (%g, %g) to (%g, %g) is too long", from.x, from.y, to.x, to.y);
}

/* Whether a line is as long as it should be, and its edges are short. */
static inline bool has_length(Vec2 period, const Vec2 *points, size_t count, double length,
                              double slack)
{
    for (size_t i = 1; i < count; i++) {
        if (!is_short(period, points[i - 1], points[i]))
            return false;
        length -= hypot(points[i].x - points[i - 1].x, points[i].y - points[i - 1].y);
    }
    return CHECK_THAT(fabs(length) <= slack, "a line is too short by %g", length);
}

static inline bool rings_hold(const Rings *rings, Vec2 at)
{
    bool is_inside = false;

    for (size_t index = 0; index < rings->rings.count; index++) {
        Polyline ring = rings->rings.items[index];

        for (uint32_t i = 0; i < ring.count; i++) {
            Vec2 a = rings->flat.points.items[ring.first + i];
            Vec2 b = rings->flat.points.items[ring_after(ring, i)];

            is_inside ^= (a.x <= at.x) != (b.x <= at.x) &&
                         a.y + (at.x - a.x) / (b.x - a.x) * (b.y - a.y) < at.y;
        }
    }
    return is_inside;
}

/* Polygons are valid in the plane, lie in the chart, and have the area unless that is infinite. */
static inline bool polygons_are_sound(const Surface *surface, const Rings *rings, double area)
{
    Bounds chart = surface_chart(surface);
    const char *fault = rings_fault(rings, false);
    bool holds = CHECK_THAT(!fault, "%s", fault);
    double measured = 0;

    for (size_t index = 0; holds && index < rings->rings.count; index++) {
        Polyline ring = rings->rings.items[index];

        for (uint32_t i = 0; holds && i < ring.count; i++) {
            Vec2 a = rings->flat.points.items[ring.first + i];
            Vec2 b = rings->flat.points.items[ring_after(ring, i)];

            holds = is_short(surface->period, a, b) && CHECK(bounds_hold(&chart, a));
            measured += (a.x - b.x) * (a.y + b.y) / 2;
        }
    }
    return holds && CHECK_THAT(isinf(area) || fabs(measured - area) < 1e-8,
                               "the area is %g, but that of the shape is %g", area, measured);
}

static inline Cell visible_cell_at(const Map *map, const Position *point)
{
    return arrangement_visible_cell(&map->subdivision.arrangement, map_locate_cell(map, point));
}

static inline void inspect_face(Inspection *inspection, CellView *view, uint32_t face)
{
    const Map *map = inspection->map;
    double area = cell_view_face_area(view, face);

    inspection->holds &= CHECK(cell_shape_of_face(view, face)) &&
                         polygons_are_sound(&map->options.surface, &view->rings, area) &&
                         (area < 1e-6 || face_has_location(map, view, face, &(Vec2){0, 0}));
    for (int i = 0; i < SAMPLES; i++) {
        Position point = position_of_doubles(inspection->samples[i]);

        inspection->holds &= CHECK(rings_hold(&view->rings, point.at) ==
                                   (visible_cell_at(map, &point).index == face));
    }
}

static inline void inspect_zone(void *context, uint32_t zone, const ZoneShape *shape)
{
    Inspection *inspection = context;
    const Map *map = inspection->map;
    const Oracle *oracle = inspection->oracle;
    double reach = shape->was_clipped ? 0 : HUGE_VAL; /* each zone has its own clip box */

    for (size_t i = 0; i < shape->polygons.flat.points.count; i++)
        reach = fmax(reach, fabs(shape->polygons.flat.points.items[i].y));
    inspection->holds &= CHECK(shape->was_clipped == !isfinite(shape->area)) &&
                         polygons_are_sound(&map->options.surface, &shape->polygons, shape->area);
    for (int i = 0; i < SAMPLES; i++) {
        Position point = position_of_doubles(inspection->samples[i]);
        bool covers = oracle->scene->has_ids
                          ? oracle_cover(oracle, spot(point.at.x, point.at.y)) >> zone & 1
                          : map_locate(map, &point) == zone;

        inspection->holds &=
            CHECK(rings_hold(&shape->polygons, point.at) == (covers && fabs(point.at.y) < reach)) &&
            CHECK(!covers || bounds_hold(&shape->bounds, point.at));
    }
    if (oracle->scene->has_ids)
        inspection->areas[zone] = shape->area;
}

static inline bool picture_is_drawn(const Map *map, const Bounds *view)
{
    Bytes svg = {0};

    svg_write(&svg, map, view, NULL);
    vector_push(&svg, '\0');
    bool holds = CHECK(strstr(svg.items, "</svg>") && !strstr(svg.items, "nan"));

    vector_free(&svg);
    return holds;
}

/* Leaves the zones' areas in the inspection. */
static inline bool exports_are_sound(Inspection *inspection, Scene *scene, CellView *view)
{
    const Map *map = inspection->map;
    const Bounds *clip = arrangement_clip(&map->subdivision.arrangement);
    Bounds box = clip ? *clip : surface_chart(&scene->surface);
    Vec2 period = scene->surface.period;
    double total = 0;

    inspection->holds = true;
    for (int i = 0; i < SAMPLES; i++) {
        inspection->samples[i].x = box.least.x + draw_share(scene) * (box.most.x - box.least.x);
        inspection->samples[i].y = box.least.y + draw_share(scene) * (box.most.y - box.least.y);
    }
    for (uint32_t face = 1;
         inspection->holds && face < dcel_face_count(&view->cells->arrangement.dcel); face++) {
        inspect_face(inspection, view, face);
        total += cell_view_face_area(view, face);
    }
    zone_shapes_visit(&map->subdivision, inspect_zone, inspection);
    return inspection->holds &&
           CHECK(clip ? isinf(total) : fabs(total - period.x * period.y) < 1e-8) &&
           picture_is_drawn(map, draw(scene, 0, 1) ? NULL : &(Bounds){{-period.x, -1}, {1, 1}});
}

#endif
