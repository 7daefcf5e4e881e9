/*
 * Coordinate systems, and the passage of points between two. x is always the longitude or easting.
 */
#ifndef PTLOC_TAG_SYSTEMS_H
#define PTLOC_TAG_SYSTEMS_H

#include <ogr_srs_api.h>

#include "geometry/bounds.h"

/* Fails if GDAL does not know the system that an option names. */
OGRSpatialReferenceH system_named(const char *name, const char *option);

/* A layer's own system in two dimensions, or NULL if that says nothing of where it lies. */
OGRSpatialReferenceH system_of_layer(OGRSpatialReferenceH declared);

bool system_has_degrees(OGRSpatialReferenceH system);

/* Its EPSG code, or 0. */
long system_code(OGRSpatialReferenceH system);

/* Either may be NULL. */
bool systems_are_same(OGRSpatialReferenceH a, OGRSpatialReferenceH b);

/* A passage between two systems that are the same has no transformations. */
typedef struct Passage {
    OGRCoordinateTransformationH there;
    OGRCoordinateTransformationH back; /* NULL also if it leads to degrees */
    bool starts_in_degrees;
} Passage;

Passage passage_make(OGRSpatialReferenceH from, OGRSpatialReferenceH to);

/* A point that has no place in the other system becomes NaN. */
void passage_carry(const Passage *passage, Vec2 *points, size_t count);

/* Whether lengths in some bounds of a projected system are true to within the error of a sphere. */
bool system_is_true_to_scale(OGRSpatialReferenceH system, Bounds bounds);

#endif
