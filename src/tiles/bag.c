/* Filling bags. */
#include "tiles/bag.h"

#include "base/limits.h"
#include "geometry/kernel.h"
#include "tiles/edge_bounds.h"

static int compare_corners(const PointTable *points, uint32_t a, uint32_t b)
{
    Position first = position_in(points, corner_point(a));
    Position second = position_in(points, corner_point(b));
    int order = COMPARE(corner_role(a), corner_role(b));

    return order != 0 || a == b ? order : position_compare(&first, &second);
}

static uint32_t end_of_polylines(const Shapes *shapes)
{
    return shapes->polylines.count
               ? vector_last(&shapes->polylines).first + vector_last(&shapes->polylines).count
               : 0;
}

void part_list_add_corner(PartList *list, const PointTable *points, uint32_t corner)
{
    Indexes *corners = &list->shapes.corners;

    if (corners->count == end_of_polylines(&list->shapes) ||
        compare_corners(points, vector_last(corners), corner) != 0)
        vector_push(corners, corner);
}

void part_list_end_polyline(PartList *list, const PointTable *points, PartKind kind)
{
    Indexes *corners = &list->shapes.corners;
    uint32_t first = end_of_polylines(&list->shapes);

    if (kind == PART_POLYGON && corners->count > (size_t)first + 1 &&
        compare_corners(points, corners->items[first], vector_last(corners)) == 0)
        corners->count--;
    if (corners->count > first)
        vector_push(&list->shapes.polylines, (Polyline){first, vector_size(corners) - first});
}

void part_list_end_part(PartList *list, const PointTable *points, PartKind kind, uint32_t row)
{
    Shapes *shapes = &list->shapes;
    Part last = shapes->parts.count ? vector_last(&shapes->parts) : (Part){0};
    Part part = {kind, row, last.first_polyline + last.polyline_count, 0};

    part_list_end_polyline(list, points, kind);
    part.polyline_count = vector_size(&shapes->polylines) - part.first_polyline;
    if (part.polyline_count == 0)
        return;
    vector_push(&list->bounds, part_bounds(shapes, points, part));
    vector_push(&shapes->parts, part);
}

void part_list_copy(PartList *list, const PartList *source, size_t part)
{
    shapes_append_part(&list->shapes, &source->shapes, source->shapes.parts.items[part]);
    vector_push(&list->bounds, source->bounds.items[part]);
}

Bounds part_list_bounds(const PartList *list)
{
    Bounds bounds = EMPTY_BOUNDS;

    for (size_t i = 0; i < list->bounds.count; i++)
        bounds_unite(&bounds, list->bounds.items[i]);
    return bounds;
}

void part_list_free(PartList *list)
{
    shapes_free(&list->shapes);
    vector_free(&list->bounds);
}

/* The same as adding each point and its corner, for a polyline of doubles that have no roles. */
static void add_plain_polyline(Bag *bag, const Vec2 *points, uint32_t count)
{
    Indexes *corners = &bag->parts.shapes.corners;
    uint32_t first = vector_size(&bag->points.rounded);

    host_check_interrupt();
    vector_append(&bag->points.rounded, points, count);
    vector_reserve(corners, count);
    corners->items[corners->count++] = first;
    for (uint32_t i = 1; i < count; i++) {
        corners->items[corners->count] = first + i;
        corners->count += !vec2_equal(points[i - 1], points[i]);
    }
}

void bag_add_layer(Bag *bag, const Layer *layer)
{
    bool is_plain = layer->roles.count == 0 && layer->points.recipes.count == 0;
    size_t next_role = 0;

    check_limit(bag->points.rounded.count + layer->points.rounded.count, BAG_POINTS_MAX,
                "points in one tile or row");
    for (const Part *part = layer->parts.items; part < layer->parts.items + layer->parts.count;
         part++) {
        for (uint32_t i = 0; i < part->polyline_count; i++) {
            Polyline polyline = layer->polylines.items[part->first_polyline + i];

            if (is_plain)
                add_plain_polyline(bag, layer->points.rounded.items + polyline.first,
                                   polyline.count);
            for (uint32_t point = polyline.first;
                 !is_plain && point < polyline.first + polyline.count; point++) {
                bool has_role = next_role < layer->roles.count &&
                                corner_point(layer->roles.items[next_role]) == point;
                uint32_t role_bits = has_role ? layer->roles.items[next_role++] - point : 0;

                check_interrupt_at(point);
                part_list_add_corner(&bag->parts, &bag->points,
                                     role_bits |
                                         bag_add_point(bag, position_in(&layer->points, point)));
            }
            part_list_end_polyline(&bag->parts, &bag->points, (PartKind)part->kind);
        }
        part_list_end_part(&bag->parts, &bag->points, (PartKind)part->kind,
                           vector_size(&bag->rows) - 1);
    }
}

void bag_clear(Bag *bag)
{
    Shapes *shapes = &bag->parts.shapes;

    point_table_clear(&bag->points);
    bag->rows.count = bag->parts.bounds.count = 0;
    shapes->corners.count = shapes->polylines.count = shapes->parts.count = 0;
}

void bag_free(Bag *bag)
{
    point_table_free(&bag->points);
    vector_free(&bag->rows);
    part_list_free(&bag->parts);
}
