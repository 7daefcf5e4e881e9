/* Filling bags, and summing their equal parts. */
#include "tiles/bag.h"

#include "base/limits.h"
#include "tiles/edge_bounds.h"

uint32_t bag_add_row(Bag *bag, int64_t id, Label label)
{
    vector_push(&bag->ids, bag->labels_have_ids ? id : 0);
    if (bag->naming == NAMING_LABELS)
        labels_add(&bag->labels, label);
    return vector_size(&bag->ids) - 1;
}

int bag_compare_zones(const void *context, uint32_t a, uint32_t b)
{
    const Bag *bag = context;

    return bag->labels_have_ids ? COMPARE(bag->ids.items[a], bag->ids.items[b])
                                : label_compare(bag_label(bag, a), bag_label(bag, b));
}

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

void part_list_end_part(PartList *list, const PointTable *points, PartKind kind, uint32_t row,
                        int64_t count)
{
    Shapes *shapes = &list->shapes;
    Part last = shapes->parts.count ? vector_last(&shapes->parts) : (Part){0};
    Part part = {kind, row, last.first_polyline + last.polyline_count, 0};

    part_list_end_polyline(list, points, kind);
    part.polyline_count = vector_size(&shapes->polylines) - part.first_polyline;
    if (part.polyline_count == 0)
        return;
    vector_push(&list->notes, (PartNote){part_bounds(shapes, points, part), count});
    vector_push(&shapes->parts, part);
}

void part_list_copy(PartList *list, const PartList *source, size_t part)
{
    shapes_append_part(&list->shapes, &source->shapes, source->shapes.parts.items[part]);
    vector_push(&list->notes, source->notes.items[part]);
}

void part_list_free(PartList *list)
{
    shapes_free(&list->shapes);
    vector_free(&list->notes);
}

void bag_add_layer(Bag *bag, const Layer *layer, int64_t count)
{
    uint32_t first_row = vector_size(&bag->ids);
    size_t next_role = 0;

    check_limit(bag->points.rounded.count + layer->points.rounded.count, BAG_POINTS_MAX,
                "points in one tile or row");
    for (uint32_t row = 0; row < layer->ids.count; row++)
        bag_add_row(bag, layer->ids.items[row], layer_label(layer, row));
    for (const Part *part = layer->parts.items; part < layer->parts.items + layer->parts.count;
         part++) {
        for (uint32_t i = 0; i < part->polyline_count; i++) {
            Polyline polyline = layer->polylines.items[part->first_polyline + i];

            for (uint32_t point = polyline.first; point < polyline.first + polyline.count;
                 point++) {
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
        part_list_end_part(&bag->parts, &bag->points, (PartKind)part->kind, first_row + part->owner,
                           count);
    }
}

typedef struct Sorting {
    const Bag *bag;
    const Shapes *shapes;
} Sorting;

static int compare_polylines(const Sorting *sorting, Polyline a, Polyline b)
{
    const uint32_t *corners = sorting->shapes->corners.items;
    int order = COMPARE(a.count, b.count);

    for (uint32_t i = 0; order == 0 && i < a.count; i++)
        order = compare_corners(&sorting->bag->points, corners[a.first + i], corners[b.first + i]);
    return order;
}

static int compare_parts(const void *context, uint32_t first, uint32_t second)
{
    const Sorting *sorting = context;
    Part a = sorting->shapes->parts.items[first];
    Part b = sorting->shapes->parts.items[second];
    int order = bag_compare_zones(sorting->bag, a.owner, b.owner);

    host_check_interrupt();
    order = order ? order : COMPARE(a.kind, b.kind);
    order = order ? order : COMPARE(a.polyline_count, b.polyline_count);
    for (uint32_t i = 0; order == 0 && i < a.polyline_count; i++)
        order = compare_polylines(sorting, shapes_polyline(sorting->shapes, a, i),
                                  shapes_polyline(sorting->shapes, b, i));
    return order;
}

void bag_sort(const Bag *bag, const PartList *list, SortItems *order)
{
    const Parts *parts = &list->shapes.parts;

    for (uint32_t i = 0; i < parts->count; i++)
        vector_push(order,
                    (SortItem){sort_key_of_integer(bag->ids.items[parts->items[i].owner]), i});
    sort_items(order, compare_parts, &(Sorting){bag, &list->shapes});
}

void bag_net(const Bag *bag, PartList *list)
{
    Sorting sorting = {bag, &list->shapes};
    SortItems order = {0};
    PartList net = {0};

    bag_sort(bag, list, &order);
    for (size_t first = 0, end; first < order.count; first = end) {
        uint32_t part = order.items[first].index;
        int64_t count = list->notes.items[part].count;

        /* Of several spellings of a number, the part takes one that is being added. */
        for (end = first + 1;
             end < order.count && compare_parts(&sorting, part, order.items[end].index) == 0;
             end++) {
            count += list->notes.items[order.items[end].index].count;
            part =
                list->notes.items[order.items[end].index].count > 0 ? order.items[end].index : part;
        }
        if (count != 0) {
            part_list_copy(&net, list, part);
            vector_last(&net.notes).count = count;
        }
    }
    vector_free(&order);
    part_list_free(list);
    *list = net;
}

void bag_free(Bag *bag)
{
    point_table_free(&bag->points);
    vector_free(&bag->ids);
    labels_free(&bag->labels);
    part_list_free(&bag->parts);
}
