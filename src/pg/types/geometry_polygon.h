/*
 * Reading polygons straight from a PostGIS geometry, whose layout geometry_point.h begins.
 *
 * A polygon's count is that of its rings. Their sizes follow, padded to 8 bytes, and then all their
 * corners. A multipolygon's count is that of the polygons that follow, each with its type.
 */
#ifndef PTLOC_PG_TYPES_GEOMETRY_POLYGON_H
#define PTLOC_PG_TYPES_GEOMETRY_POLYGON_H

#include "pg/types/geometry_point.h"

/* Adds a polygon or multipolygon in two dimensions to a layer's row, or returns false for any
 * other. */
bool geometry_read_polygons(const struct varlena *detoasted, Layer *layer);

#endif
