/*
 * Where a zone's polygons intersect themselves: where a ring meets itself or doubles back, where
 * two of the zone's rings cross, and where two rings of one polygon start to run along each other.
 *
 * Rings that only touch at a point, and polygons that share a border, are as they should be.
 */
#ifndef PTLOC_SUBDIVISION_EXPORT_SELF_INTERSECTIONS_H
#define PTLOC_SUBDIVISION_EXPORT_SELF_INTERSECTIONS_H

#include "subdivision/subdivision.h"

typedef struct SelfIntersection {
    uint32_t zone; /* NONE in a map whose shapes have no ids */
    Vec2 at;       /* rounded */
} SelfIntersection;

typedef VECTOR(SelfIntersection) SelfIntersections;

/* Appends all self-intersections: by zone, or without ids by polygon, and then by x and y. */
void self_intersections_find(SelfIntersections *self_intersections, const Subdivision *subdivision);

#endif
