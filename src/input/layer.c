/* Collecting shapes into a layer. */
#include "input/layer.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#include "base/limits.h"

void labels_add(Labels *labels, Label label)
{
    check_limit(labels->text.count + label.length, LIMIT_MAP_BYTES, "bytes of labels");
    vector_append(&labels->text, label.text, label.length);
    vector_push(&labels->ends, vector_size(&labels->text));
}

void labels_free(Labels *labels)
{
    vector_free(&labels->ends);
    vector_free(&labels->text);
}

int32_t srid_combine(int32_t of_map, int32_t srid, const char *subject)
{
    if (of_map != 0 && srid != 0 && of_map != srid)
        host_fail(FAULT_ARGUMENT, "Transform all shapes and points to one coordinate system.",
                  "%s has SRID %d, but the map has SRID %d", subject, srid, of_map);
    return of_map ? of_map : srid;
}

void layer_allocate(Layer *layer)
{
    vector_reserve(&layer->points.rounded, 1);
    vector_reserve(&layer->points.inexact, 1);
    vector_reserve(&layer->points.recipes, 1);
    vector_reserve(&layer->points.rationals, 1);
    vector_reserve(&layer->roles, 1);
    vector_reserve(&layer->polylines, 1);
    vector_reserve(&layer->parts, 1);
    vector_reserve(&layer->ids, 1);
    vector_reserve(&layer->labels.ends, 1);
    vector_reserve(&layer->labels.text, 1);
}

void layer_set_subject(Layer *layer, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(layer->subject, sizeof(layer->subject), format, arguments);
    va_end(arguments);
}

void layer_set_row_srid(Layer *layer, int32_t srid)
{
    layer->row_srid = srid_combine(layer->row_srid, srid > 0 ? srid : 0, layer->subject);
}

void layer_add_point(Layer *layer, Position point)
{
    check_limit(layer->points.rounded.count + 1, LIMIT_INPUT_POINTS, "input points");
    check_interrupt_at(layer->points.rounded.count + 1);
    if (!is_finite_point(point.at))
        layer->row_is_not_finite = true;

    /* Adding zero turns a negative zero into zero. */
    point.at.x += 0.0;
    point.at.y += 0.0;
    point_table_add(&layer->points, &point);
}

void layer_add_doubles(Layer *layer, const void *pairs, size_t count)
{
    check_limit(layer->points.rounded.count + count, LIMIT_INPUT_POINTS, "input points");
    Vec2 *added = vector_extend(&layer->points.rounded, count);
    bool are_finite = true;

    for (size_t i = 0; i < count; i++) {
        Vec2 at;

        check_interrupt_at(i + 1);
        memcpy(&at, (const char *)pairs + i * sizeof(at), sizeof(at));
        are_finite &= is_finite_point(at);
        added[i] = (Vec2){at.x + 0.0, at.y + 0.0};
    }
    layer->row_is_not_finite |= !are_finite;
}

void layer_set_role(Layer *layer, uint32_t point, Role role)
{
    if (role != ROLE_CORNER)
        vector_push(&layer->roles, (uint32_t)role << ROLE_SHIFT | point);
}

void layer_repeat_point(Layer *layer, uint32_t index)
{
    Position point = position_in(&layer->points, index);

    /* A fraction is copied within one vector, which must not move meanwhile. */
    if (point.recipe)
        vector_reserve(&layer->points.rationals, point.rational->bytes / sizeof(uint64_t));
    layer_add_point(layer, position_in(&layer->points, index));
}

void layer_end_polyline(Layer *layer)
{
    Polyline last = layer->polylines.count ? vector_last(&layer->polylines) : (Polyline){0, 0};
    uint32_t first = last.first + last.count;
    uint32_t count = vector_size(&layer->points.rounded) - first;

    if (count > 0)
        vector_push(&layer->polylines, (Polyline){first, count});
}

void layer_end_ring(Layer *layer, size_t count)
{
    const Vec2s *points = &layer->points.rounded;

    layer->row_is_unusual |=
        count < 4 || !vec2_equal(points->items[points->count - count], vector_last(points));
    layer_end_polyline(layer);
}

void layer_end_part(Layer *layer, PartKind kind)
{
    Part last = layer->parts.count ? vector_last(&layer->parts) : (Part){0};
    uint32_t first = last.first_polyline + last.polyline_count;

    layer_end_polyline(layer);
    uint32_t count = vector_size(&layer->polylines) - first;

    if (count > 0)
        vector_push(&layer->parts, (Part){kind, vector_size(&layer->ids), first, count});
}

bool layer_row_is_empty(const Layer *layer)
{
    return layer->parts.count == 0 || vector_last(&layer->parts).owner != layer->ids.count;
}

void layer_end_row(Layer *layer, int64_t id, Label label)
{
    if (layer->row_is_not_finite)
        host_fail(FAULT_ARGUMENT, "Remove the vertex or the row.",
                  "%s has a vertex that is NaN, infinite or too large for a double",
                  layer->subject);
    if (!layer_row_is_empty(layer)) {
        layer->srid = srid_combine(layer->srid, layer->row_srid, layer->subject);
        vector_push(&layer->ids, id);
        if (layer->naming == NAMING_LABELS)
            labels_add(&layer->labels, label);
    }
    layer->row_srid = 0;
}

void layer_append(Layer *layer, const Layer *added, int64_t id, Label label)
{
    size_t next_role = 0;

    for (size_t index = 0; index < added->parts.count; index++) {
        Part part = added->parts.items[index];

        for (uint32_t i = 0; i < part.polyline_count; i++) {
            Polyline polyline = added->polylines.items[part.first_polyline + i];

            for (uint32_t point = polyline.first; point < polyline.first + polyline.count;
                 point++) {
                bool has_role = next_role < added->roles.count &&
                                corner_point(added->roles.items[next_role]) == point;

                layer_add_point(layer, position_in(&added->points, point));
                if (has_role)
                    layer_set_role(layer, vector_size(&layer->points.rounded) - 1,
                                   corner_role(added->roles.items[next_role++]));
            }
            layer_end_polyline(layer);
        }
        layer_end_part(layer, (PartKind)part.kind);
    }
    layer_end_row(layer, id, label);
}

void layer_clear(Layer *layer)
{
    point_table_clear(&layer->points);
    layer->roles.count = 0;
    layer->polylines.count = 0;
    layer->parts.count = 0;
    layer->ids.count = 0;
    layer->labels.ends.count = 0;
    layer->labels.text.count = 0;
    layer->srid = 0;
    layer->row_srid = 0;
    layer->row_is_not_finite = layer->row_is_unusual = layer->row_is_composite = false;
}

void layer_free(Layer *layer)
{
    point_table_free(&layer->points);
    vector_free(&layer->roles);
    vector_free(&layer->polylines);
    vector_free(&layer->parts);
    vector_free(&layer->ids);
    labels_free(&layer->labels);
}
