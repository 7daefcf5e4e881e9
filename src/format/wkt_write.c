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

static bool has_roles(const Shapes *shapes, Polyline polyline)
{
    for (uint32_t i = 0; i < polyline.count; i++) {
        if (corner_role(shapes->corners.items[polyline.first + i]) != ROLE_CORNER)
            return true;
    }
    return false;
}

static bool part_has_roles(const Shapes *shapes, Part part)
{
    for (uint32_t i = 0; shapes->points.rounded.count > 0 && i < part.polyline_count; i++) {
        if (has_roles(shapes, shapes_polyline(shapes, part, i)))
            return true;
    }
    return false;
}

/* The last corner of the curve that starts at corner i. A run of segments is one curve. */
static uint32_t end_of_curve(const uint32_t *corners, uint32_t count, uint32_t last, uint32_t i)
{
    Role role = corner_role(corners[(i + 1) % count]);

    if (role != ROLE_CORNER)
        return i + (role == ROLE_CONTROL ? 3 : role == ROLE_THROUGH ? 2 : 1);
    while (i < last && corner_role(corners[(i + 1) % count]) == ROLE_CORNER)
        i++;
    return i;
}

static void write_curve(WktWriter *writer, const uint32_t *corners, uint32_t count, Span range)
{
    static const char *const names[] = {[ROLE_CORNER] = "",
                                        [ROLE_THROUGH] = "CIRCULARSTRING",
                                        [ROLE_CONTROL] = "CONICARC",
                                        [ROLE_RADII] = "ELLIPSE",
                                        [ROLE_TOWARD] = "RAY"};
    Role role = corner_role(corners[(range.from + 1) % count]);

    bytes_add_text(writer->text, corner_role(corners[0]) == ROLE_TOWARD ? "LINE" : names[role]);
    for (uint32_t i = range.from; i <= range.to; i++) {
        if (corner_role(corners[i % count]) == ROLE_WEIGHT)
            continue;
        vector_push(writer->text, i == range.from ? '(' : ',');
        write_point(writer, corner_point(corners[i % count]));
    }
    if (role == ROLE_CONTROL) {
        Position weight = position_in(writer->points, corner_point(corners[range.from + 2]));

        vector_push(writer->text, ',');
        write_coordinate(writer->text, &weight, AXIS_X);
    }
    vector_push(writer->text, ')');
}

/* Unlike write_polyline, this names the type. */
static void write_curves(WktWriter *writer, Polyline polyline, bool is_ring)
{
    const uint32_t *corners = writer->shapes->corners.items + polyline.first;
    uint32_t last = polyline.count - (!is_ring || corner_role(corners[0]) == ROLE_CENTRE);
    bool is_compound = end_of_curve(corners, polyline.count, last, 0) < last;

    bytes_add_text(writer->text, is_compound ? "COMPOUNDCURVE(" : "");
    for (Span range = {0, 0}; range.from < last; range.from = range.to) {
        range.to = end_of_curve(corners, polyline.count, last, range.from);
        bytes_add_text(writer->text, range.from > 0 ? "," : "");
        write_curve(writer, corners, polyline.count, range);
    }
    bytes_add_text(writer->text, is_compound ? ")" : "");
}

static void write_curved_part(WktWriter *writer, Part part)
{
    Polyline first = shapes_polyline(writer->shapes, part, 0);

    if (part.kind != PART_POLYGON ||
        (part.polyline_count == 1 &&
         corner_role(writer->shapes->corners.items[first.first]) == ROLE_CENTRE)) {
        write_curves(writer, first, part.kind == PART_POLYGON);
        return;
    }
    for (uint32_t i = 0; i < part.polyline_count; i++) {
        bytes_add_text(writer->text, i == 0 ? "CURVEPOLYGON(" : ",");
        write_curves(writer, shapes_polyline(writer->shapes, part, i), true);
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

    for (uint32_t i = first; i < end; i++)
        is_mixed = is_mixed || part_has_roles(writer->shapes, parts[i]);
    bytes_add_text(text, is_single ? "" : is_mixed ? "GEOMETRYCOLLECTION" : "MULTI");
    bytes_add_text(text, is_mixed ? "" : part_names[parts[first].kind]);
    for (uint32_t i = first; i < end; i++) {
        bytes_add_text(text, is_single ? "" : i == first ? "(" : ",");
        if (part_has_roles(writer->shapes, parts[i])) {
            write_curved_part(writer, parts[i]);
            continue;
        }
        bytes_add_text(text, is_mixed ? part_names[parts[i].kind] : "");
        write_part(writer, parts[i]);
    }
    bytes_add_text(text, is_single ? "" : ")");
}
