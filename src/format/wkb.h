/* Well-known binary, in the ISO dialect and PostGIS's (EWKB). Z and M are ignored. */
#ifndef PTLOC_FORMAT_WKB_H
#define PTLOC_FORMAT_WKB_H

#include "format/scanner.h"
#include "format/shape_type.h"
#include "subdivision/export/zone_shape.h"

#define WKB_FLAG_SRID UINT32_C(0x20000000)

/* Each of these adds one shape to the row that the layer is reading. No bytes are no shape. */
void wkb_read(const void *data, size_t size, Layer *layer);

/* Here the shape is the rest of the scanner's text, in hexadecimal digits. */
void wkb_read_hex(Scanner *scanner, Layer *layer);

/* Starts a shape. The SRID is left out if it is 0, as it must be for a member of another shape. */
void wkb_write_header(Bytes *out, ShapeCode code, int32_t srid);

void wkb_write_point(Bytes *out, Vec2 at);

/* Writes a count, and returns the offset at which wkb_change_count can correct it. */
size_t wkb_write_count(Bytes *out, size_t count);
void wkb_change_count(Bytes *out, size_t offset, size_t count);

/* Closes a ring, and repeats the first point of a ring or line that is too short for PostGIS. */
void wkb_write_points(Bytes *out, const Vec2 *points, size_t count, bool is_ring);

/* Writes one flattened edge as a whole shape: a line, or a circular arc if it has kept one. */
void wkb_write_flattened(Bytes *out, const Flattened *flat, int32_t srid);

/*
 * Writes rings as a whole shape: a POLYGON, which may be empty, a CURVEPOLYGON if they have
 * circular arcs, or a MULTIPOLYGON if they are several polygons.
 */
void wkb_write_rings(Bytes *out, const Rings *rings, int32_t srid);

/* Writes a zone as the simplest type that holds all its members, or as an empty POLYGON. */
void wkb_write_zone(Bytes *out, const ZoneShape *zone, int32_t srid);

#endif
