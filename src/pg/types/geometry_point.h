/*
 * Reading a point straight from a PostGIS geometry or geography, with no link to PostGIS's library.
 *
 * After its length, a geometry has 3 bytes of SRID and 1 of flags. Then come 8 more bytes of
 * flags and a box, each if flagged; a 32-bit type and count; and the coordinates. Its header may
 * be short, so nothing in it is aligned.
 */
#ifndef PTLOC_PG_TYPES_GEOMETRY_POINT_H
#define PTLOC_PG_TYPES_GEOMETRY_POINT_H

#include "pg/server/compat.h"

#include "format/shape_type.h"

#define GEOMETRY_HAS_Z 0x01
#define GEOMETRY_HAS_M 0x02
#define GEOMETRY_IS_GEODETIC 0x08
#define GEOMETRY_VERSION_2 0x40

/* Any other flag may put more bytes before the type. PostGIS sets no other on a point. */
#define GEOMETRY_HARMLESS_FLAGS                                                                    \
    (GEOMETRY_HAS_Z | GEOMETRY_HAS_M | GEOMETRY_IS_GEODETIC | GEOMETRY_VERSION_2)

typedef struct GeometryPoint {
    uint8 srid[3]; /* high byte first */
    uint8 flags;
    uint32 type;
    uint32 count;
    double x;
    double y;
} pg_attribute_packed() GeometryPoint;

/*
 * The point in a datum, or NULL unless it is a plain point in memory. Any other geometry must be
 * read through PostGIS.
 */
static inline const GeometryPoint *geometry_as_point(Datum datum)
{
    Pointer value = DatumGetPointer(datum);

    if (VARATT_IS_EXTERNAL(value) || VARATT_IS_COMPRESSED(value) ||
        VARSIZE_ANY_EXHDR(value) < sizeof(GeometryPoint))
        return NULL;
    const GeometryPoint *point = (const void *)VARDATA_ANY(value);

    return !(point->flags & ~GEOMETRY_HARMLESS_FLAGS) && point->type == SHAPE_POINT &&
                   point->count == 1
               ? point
               : NULL;
}

/* Where a plain point has its two doubles, or NULL. */
static inline const void *geometry_coordinates(Datum datum)
{
    const char *point = (const char *)geometry_as_point(datum);

    return point ? point + offsetof(GeometryPoint, x) : NULL;
}

static inline int32 geometry_srid(const uint8 bytes[3])
{
    return bytes[0] << 16 | bytes[1] << 8 | bytes[2];
}

#endif
