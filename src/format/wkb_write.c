/* Writing EWKB in two dimensions and little-endian order, as PostGIS does on most machines. */
#include "format/wkb.h"

#include "format/binary.h"

static void put(char *target, uint64_t value, size_t bytes)
{
    /* Unrolled, this is one store. */
#pragma GCC unroll 8
    for (size_t i = 0; i < bytes; i++)
        target[i] = (char)(value >> 8 * i);
}

static void append(Bytes *out, uint64_t value, size_t bytes)
{
    put(vector_extend(out, bytes), value, bytes);
}

void wkb_write_header(Bytes *out, ShapeCode code, int32_t srid)
{
    append(out, 1, 1);
    append(out, code | (srid ? WKB_FLAG_SRID : 0), sizeof(uint32_t));
    if (srid)
        append(out, (uint32_t)srid, sizeof(uint32_t));
}

void wkb_write_point(Bytes *out, Vec2 at)
{
    uint64_t bits[2];

    memcpy(bits, &at, sizeof(bits));
    char *target = vector_extend(out, sizeof(bits));

    put(target, bits[AXIS_X], sizeof(double));
    put(target + sizeof(double), bits[AXIS_Y], sizeof(double));
}

size_t wkb_write_count(Bytes *out, size_t count)
{
    append(out, count, sizeof(uint32_t));
    return out->count - sizeof(uint32_t);
}

void wkb_change_count(Bytes *out, size_t offset, size_t count)
{
    put(out->items + offset, count, sizeof(uint32_t));
}

void wkb_write_points(Bytes *out, const Vec2 *points, size_t count, bool is_ring)
{
    size_t least = count == 0 ? 0 : is_ring ? 4 : 2;
    bool is_open = count > 0 && !vec2_equal(points[0], points[count - 1]);
    size_t total = count + (is_ring && is_open);

    total = total < least ? least : total;
    wkb_write_count(out, total);
    size_t copied = IS_LITTLE_ENDIAN ? count : 0;

    bytes_add(out, points, copied * sizeof(Vec2));
    for (size_t i = copied; i < total; i++) {
        check_interrupt_at(i);
        wkb_write_point(out, points[i < count ? i : 0]);
    }
}

static bool has_arcs(const Flattened *flat, Polyline run)
{
    return run.count > 0 && memchr(flat->is_through.items + run.first, true, run.count);
}

/* Whether an arc, and not a segment, starts at point i of a run. */
static bool starts_arc(const Flattened *flat, Polyline run, uint32_t i)
{
    return flat->is_through.items[run.first + (i + 1) % run.count];
}

/* Writes the consecutive arcs, or segments, that begin a range. Returns their last point. */
static uint32_t write_member(Bytes *out, const Flattened *flat, Polyline run, Span range)
{
    bool is_arc = starts_arc(flat, run, range.from);
    uint32_t end = range.from;

    while (end < range.to && starts_arc(flat, run, end) == is_arc)
        end += is_arc ? 2 : 1;
    wkb_write_header(out, is_arc ? SHAPE_CIRCULARSTRING : SHAPE_LINESTRING, 0);
    wkb_write_count(out, end - range.from + 1);
    for (uint32_t i = range.from; i <= end; i++) {
        check_interrupt_at(i);
        wkb_write_point(out, flat->points.items[run.first + i % run.count]);
    }
    return end;
}

static void write_ring_of_curves(Bytes *out, const Flattened *flat, Polyline ring)
{
    size_t members = 0;

    if (!has_arcs(flat, ring)) {
        wkb_write_header(out, SHAPE_LINESTRING, 0);
        wkb_write_points(out, flat->points.items + ring.first, ring.count, true);
        return;
    }
    wkb_write_header(out, SHAPE_COMPOUNDCURVE, 0);
    size_t count = wkb_write_count(out, 0);

    for (uint32_t i = 0; i < ring.count; members++)
        i = write_member(out, flat, ring, (Span){i, ring.count});
    wkb_change_count(out, count, members);
}

static void write_line(Bytes *out, const Flattened *flat, Polyline line, int32_t srid)
{
    wkb_write_header(out, has_arcs(flat, line) ? SHAPE_CIRCULARSTRING : SHAPE_LINESTRING, srid);
    wkb_write_points(out, line.count ? flat->points.items + line.first : NULL, line.count, false);
}

void wkb_write_flattened(Bytes *out, const Flattened *flat, int32_t srid)
{
    write_line(out, flat, (Polyline){0, vector_size(&flat->points)}, srid);
}

static void write_polygon(Bytes *out, const Rings *rings, Span polygon, int32_t srid)
{
    const Flattened *flat = &rings->flat;
    bool is_curved = false;

    for (size_t i = polygon.from; i < polygon.to; i++)
        is_curved |= has_arcs(flat, rings->rings.items[i]);
    wkb_write_header(out, is_curved ? SHAPE_CURVEPOLYGON : SHAPE_POLYGON, srid);
    wkb_write_count(out, polygon.to - polygon.from);
    for (size_t i = polygon.from; i < polygon.to; i++) {
        Polyline ring = rings->rings.items[i];

        if (is_curved)
            write_ring_of_curves(out, flat, ring);
        else
            wkb_write_points(out, flat->points.items + ring.first, ring.count, true);
    }
}

static ShapeCode collection_of(const ZoneShape *zone)
{
    bool has_polygons = zone->polygons.rings.count > 0;

    if (has_polygons + (zone->lines.count > 0) + (zone->points.count > 0) > 1)
        return SHAPE_GEOMETRYCOLLECTION;
    if (has_polygons)
        return flattened_has_circles(&zone->polygons.flat) ? SHAPE_MULTISURFACE
                                                           : SHAPE_MULTIPOLYGON;
    if (zone->lines.count > 0)
        return flattened_has_circles(&zone->flat) ? SHAPE_MULTICURVE : SHAPE_MULTILINESTRING;
    return SHAPE_MULTIPOINT;
}

void wkb_write_zone(Bytes *out, const ZoneShape *zone, int32_t srid)
{
    size_t polygons = rings_polygon_count(&zone->polygons);
    size_t count = polygons + zone->lines.count + zone->points.count;

    if (count > 1) {
        wkb_write_header(out, collection_of(zone), srid);
        wkb_write_count(out, count);
        srid = 0;
    }
    for (size_t i = 0; i < polygons + (count == 0); i++)
        write_polygon(out, &zone->polygons, rings_polygon(&zone->polygons, i), srid);
    for (size_t i = 0; i < zone->lines.count; i++)
        write_line(out, &zone->flat, zone->lines.items[i], srid);
    for (size_t i = 0; i < zone->points.count; i++) {
        check_interrupt_at(i);
        wkb_write_header(out, SHAPE_POINT, srid);
        wkb_write_point(out, zone->points.items[i]);
    }
}

void wkb_write_rings(Bytes *out, const Rings *rings, int32_t srid)
{
    wkb_write_zone(out, &(ZoneShape){.polygons = *rings}, srid);
}
