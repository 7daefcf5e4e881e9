/* Writing a map's shapes as WKT. */
#include "format/number.h"
#include "format/wkt.h"

static const char *const part_names[] = {
    [PART_POINT] = "POINT", [PART_LINE] = "LINESTRING", [PART_POLYGON] = "POLYGON"};

static void write_coordinate(Bytes *text, const Position *point, Axis axis)
{
    if (!point->recipe || !(point->rational->inexact & 1U << axis)) {
        bytes_add_double(text, axis == AXIS_X ? point->at.x : point->at.y);
        return;
    }

    /* Even an integer needs its denominator here, or it would mean the nearest double. */
    Fraction fraction = rational_point_coordinate(point->rational, axis);

    bytes_add_exact(text, fraction.numerator);
    vector_push(text, '/');
    bytes_add_exact(text, fraction.denominator);
}

static void write_polyline(Bytes *text, const Shapes *shapes, const PointTable *points, Part part,
                           uint32_t index)
{
    Polyline polyline = shapes_polyline(shapes, part, index);
    bool returns = part.kind == PART_POLYGON || (part.kind == PART_LINE && polyline.count == 1);

    for (uint32_t i = 0; i < polyline.count + returns; i++) {
        uint32_t corner = polyline.first + (i < polyline.count ? i : 0);
        Position point = position_in(points, shapes->corners.items[corner]);

        check_interrupt_at(corner);
        vector_push(text, i == 0 ? '(' : ',');
        write_coordinate(text, &point, AXIS_X);
        vector_push(text, ' ');
        write_coordinate(text, &point, AXIS_Y);
    }
    vector_push(text, ')');
}

static void write_part(Bytes *text, const Shapes *shapes, const PointTable *points, Part part)
{
    if (part.kind != PART_POLYGON) {
        write_polyline(text, shapes, points, part, 0);
        return;
    }
    for (uint32_t i = 0; i < part.polyline_count; i++) {
        vector_push(text, i == 0 ? '(' : ',');
        write_polyline(text, shapes, points, part, i);
    }
    vector_push(text, ')');
}

void wkt_write(Bytes *text, const Shapes *shapes, const PointTable *points, uint32_t first,
               uint32_t end)
{
    const Part *parts = shapes->parts.items;
    bool is_single = end - first == 1;
    bool is_mixed = parts[first].kind != parts[end - 1].kind;

    bytes_add_text(text, is_single ? "" : is_mixed ? "GEOMETRYCOLLECTION" : "MULTI");
    bytes_add_text(text, is_mixed ? "" : part_names[parts[first].kind]);
    for (uint32_t i = first; i < end; i++) {
        bytes_add_text(text, is_single ? "" : i == first ? "(" : ",");
        bytes_add_text(text, is_mixed ? part_names[parts[i].kind] : "");
        write_part(text, shapes, points, parts[i]);
    }
    bytes_add_text(text, is_single ? "" : ")");
}
