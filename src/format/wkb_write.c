/* Writing EWKB in two dimensions and little-endian order, as PostGIS does on most machines. */
#include "format/wkb.h"

static void put(char *target, uint64_t value, size_t bytes)
{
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
    append(out, bits[AXIS_X], sizeof(double));
    append(out, bits[AXIS_Y], sizeof(double));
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
    for (size_t i = 0; i < total; i++) {
        check_interrupt_at(i);
        wkb_write_point(out, points[i < count ? i : 0]);
    }
}
