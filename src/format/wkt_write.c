/* Writing a map's shapes as WKT. */
#include "base/limits.h"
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

static void write_point(WktWriter *writer, uint32_t index)
{
    uint32_t *reference = writer->references.count ? &writer->references.items[index] : NULL;
    Position point = position_in(writer->points, index);

    check_limit(writer->text->count, LIMIT_MAP_BYTES, "bytes in its text form");
    check_interrupt_at(++writer->written);
    if (reference && *reference != 0) {
        vector_push(writer->text, '#');
        bytes_add_integer(writer->text, *reference);
        return;
    }
    if (reference)
        *reference = writer->written;
    write_coordinate(writer->text, &point, AXIS_X);
    vector_push(writer->text, ' ');
    write_coordinate(writer->text, &point, AXIS_Y);
}

static void write_polyline(WktWriter *writer, Part part, uint32_t index)
{
    Polyline polyline = shapes_polyline(writer->shapes, part, index);
    const uint32_t *corners = writer->shapes->corners.items + polyline.first;
    bool returns = part.kind == PART_POLYGON || (part.kind == PART_LINE && polyline.count == 1);

    for (uint32_t i = 0; i < polyline.count + returns; i++) {
        vector_push(writer->text, i == 0 ? '(' : ',');
        write_point(writer, corners[i < polyline.count ? i : 0]);
    }
    vector_push(writer->text, ')');
}

static void write_part(WktWriter *writer, Part part)
{
    if (part.kind != PART_POLYGON) {
        write_polyline(writer, part, 0);
        return;
    }
    for (uint32_t i = 0; i < part.polyline_count; i++) {
        vector_push(writer->text, i == 0 ? '(' : ',');
        write_polyline(writer, part, i);
    }
    vector_push(writer->text, ')');
}

void wkt_write(WktWriter *writer, uint32_t first, uint32_t end)
{
    const Part *parts = writer->shapes->parts.items;
    bool is_single = end - first == 1;
    bool is_mixed = parts[first].kind != parts[end - 1].kind;
    Bytes *text = writer->text;

    bytes_add_text(text, is_single ? "" : is_mixed ? "GEOMETRYCOLLECTION" : "MULTI");
    bytes_add_text(text, is_mixed ? "" : part_names[parts[first].kind]);
    for (uint32_t i = first; i < end; i++) {
        bytes_add_text(text, is_single ? "" : i == first ? "(" : ",");
        bytes_add_text(text, is_mixed ? part_names[parts[i].kind] : "");
        write_part(writer, parts[i]);
    }
    bytes_add_text(text, is_single ? "" : ")");
}
