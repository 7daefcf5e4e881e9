/* Nothing is aligned, and no count is trusted. */
#include "pg/types/geometry_polygon.h"

#define GEOMETRY_HAS_BOX 0x04

#define PREFETCHED_BYTES 2048

typedef struct BoxedHead {
    uint8 srid[3];
    uint8 flags;
    float sides[2][2]; /* the least and the most of x and y; any other axes follow */
} pg_attribute_packed() BoxedHead;

typedef struct Rest {
    const char *start;
    size_t bytes;
} Rest;

static inline const char *take(Rest *rest, size_t bytes)
{
    if (unlikely(bytes > rest->bytes))
        host_fail(FAULT_BINARY, "Restore the row.", "a geometry is damaged");
    rest->start += bytes;
    rest->bytes -= bytes;
    return rest->start - bytes;
}

static inline uint32 take_word(Rest *rest)
{
    uint32 word;

    memcpy(&word, take(rest, sizeof(word)), sizeof(word));
    return word;
}

bool geometry_as_polygons(Datum datum, GeometryPolygons *polygons)
{
    Pointer value = DatumGetPointer(datum);

    if (VARATT_IS_EXTERNAL(value) || VARATT_IS_COMPRESSED(value) ||
        VARSIZE_ANY_EXHDR(value) < sizeof(BoxedHead))
        return false;
    Rest rest = {VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value)};
    const BoxedHead *head = (const void *)take(&rest, sizeof(BoxedHead));
    size_t further_axes =
        (size_t)((head->flags & GEOMETRY_HAS_Z) != 0) + ((head->flags & GEOMETRY_HAS_M) != 0);

    if ((head->flags & ~(GEOMETRY_VERSION_2 | GEOMETRY_HAS_Z | GEOMETRY_HAS_M)) != GEOMETRY_HAS_BOX)
        return false;
    take(&rest, further_axes * sizeof(head->sides[0]));
    Rest members = rest;
    uint32 type = take_word(&members);
    uint32 count = take_word(&members);

    *polygons = (GeometryPolygons){geometry_srid(head->srid),
                                   {{head->sides[AXIS_X][0], head->sides[AXIS_Y][0]},
                                    {head->sides[AXIS_X][1], head->sides[AXIS_Y][1]}},
                                   type == SHAPE_POLYGON ? 1 : count,
                                   (2 + further_axes) * sizeof(double),
                                   type == SHAPE_POLYGON ? rest.start : members.start,
                                   type == SHAPE_POLYGON ? rest.bytes : members.bytes};
    return type == SHAPE_POLYGON || type == SHAPE_MULTIPOLYGON;
}

typedef struct Ring {
    const char *corners;
    size_t count;
    size_t corner_bytes;
} Ring;

/* Steps to a polygon's corners, and returns the sizes of its rings. */
static inline Rest take_polygon(Rest *rest)
{
    take_word(rest);
    size_t rings = take_word(rest);

    return (Rest){take(rest, (rings + rings % 2) * sizeof(uint32)), rings * sizeof(uint32)};
}

static inline Ring take_ring(Rest *rest, Rest *sizes, size_t corner_bytes)
{
    size_t count = take_word(sizes);

    check_interrupt_at(sizes->bytes + sizeof(uint32));
    return (Ring){take(rest, count * corner_bytes), count, corner_bytes};
}

static inline Vec2 ring_corner(Ring ring, size_t index)
{
    Vec2 corner;

    memcpy(&corner, ring.corners + index * ring.corner_bytes, sizeof(corner));
    return corner;
}

void geometry_read_polygons(const GeometryPolygons *polygons, Layer *layer)
{
    Rest rest = {polygons->start, polygons->bytes};

    layer_set_row_srid(layer, polygons->srid);
    for (uint32 left = polygons->count; left > 0; left--) {
        Rest sizes = take_polygon(&rest);

        check_interrupt_at(left);
        layer->row_is_unusual |= sizes.bytes == 0;
        while (sizes.bytes > 0) {
            Ring ring = take_ring(&rest, &sizes, polygons->corner_bytes);

            if (ring.corner_bytes == sizeof(Vec2))
                layer_add_doubles(layer, ring.corners, ring.count);
            for (size_t i = 0; ring.corner_bytes > sizeof(Vec2) && i < ring.count; i++)
                layer_add_point(layer, position_of_doubles(ring_corner(ring, i)));
            layer_end_ring(layer, ring.count);
        }
        layer_end_part(layer, PART_POLYGON);
    }
}

/*
 * Only the edges that reach the point's height matter, to PostGIS too. A NaN is taken to
 * reach it.
 */
static inline bool ring_is_near_or_winds(Ring ring, Vec2 at, int32 *winding)
{
    if (ring.count < 4 || !vec2_equal(ring_corner(ring, 0), ring_corner(ring, ring.count - 1)))
        return true;
    for (size_t i = 1; i < ring.count; i++) {
        double last = ring_corner(ring, i - 1).y;

        while (last > at.y && i < ring.count && ring_corner(ring, i).y > at.y)
            i++;
        while (last < at.y && i < ring.count && ring_corner(ring, i).y < at.y)
            i++;
        if (i == ring.count)
            break;
        Vec2 from = ring_corner(ring, i - 1);
        Vec2 to = ring_corner(ring, i);

        if (!is_ordinary_point(from) || !is_ordinary_point(to) ||
            edge_is_near_or_winds(from, to, at, winding))
            return true;
    }
    return false;
}

unsigned geometry_findings(const GeometryPolygons *polygons, Vec2 at)
{
    Rest rest = {polygons->start, polygons->bytes};
    unsigned findings = 0;

    for (size_t offset = 0; offset < Min(rest.bytes, PREFETCHED_BYTES); offset += CACHE_LINE)
        prefetch(rest.start + offset);
    for (uint32 left = polygons->count; left > 0; left--) {
        Rest sizes = take_polygon(&rest);
        Tally tally = {0};

        for (bool is_shell = true; sizes.bytes > 0; is_shell = false) {
            int32 winding = 0;

            if (ring_is_near_or_winds(take_ring(&rest, &sizes, polygons->corner_bytes), at,
                                      &winding))
                return FOUND_NEAR;
            tally_ring(&tally, winding, is_shell);
        }
        findings = findings_merge(findings, tally_findings(&tally, false));
    }
    return findings;
}
