/*
 * Reading polygons straight from a PostGIS geometry, whose layout geometry_point.h begins.
 *
 * A polygon's count is that of its rings. Their sizes follow, padded to 8 bytes, and then all their
 * corners. A multipolygon's count is that of the polygons that follow, each with its type.
 */
#ifndef PTLOC_PG_TYPES_GEOMETRY_POLYGON_H
#define PTLOC_PG_TYPES_GEOMETRY_POLYGON_H

#include "pg/types/geometry_point.h"

#include "sieve/findings.h"

/* It borrows from the geometry. */
typedef struct GeometryPolygons {
    int32 srid;
    Bounds box; /* PostGIS's own */
    uint32 count;
    size_t corner_bytes;
    const char *start; /* of the first polygon's type */
    size_t bytes;
} GeometryPolygons;

/* Returns false unless the datum is a polygon or a multipolygon with a box, and lies in memory. */
bool geometry_as_polygons(Datum datum, GeometryPolygons *polygons);

/* Adds them to a layer's row. */
void geometry_read_polygons(const GeometryPolygons *polygons, Layer *layer);

/* Their findings at an ordinary point. What a regular row would not have there is FOUND_NEAR. */
unsigned geometry_findings(const GeometryPolygons *polygons, Vec2 at);

#endif
