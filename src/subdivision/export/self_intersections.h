/*
 * Where a zone's polygons intersect themselves: where a ring meets itself or doubles back, where
 * two of the zone's rings cross, and where two rings of one polygon start to run along each other.
 *
 * Rings that only touch at a point, and polygons that share a border, are as they should be.
 */
#ifndef PTLOC_SUBDIVISION_EXPORT_SELF_INTERSECTIONS_H
#define PTLOC_SUBDIVISION_EXPORT_SELF_INTERSECTIONS_H

#include "subdivision/subdivision.h"

typedef struct Kink {
    uint32_t zone; /* NONE in a map whose shapes have no ids */
    Vec2 at;       /* rounded */
} Kink;

typedef VECTOR(Kink) Kinks;

/* Appends all of them, by zone and then by x and y. */
void kinks_find(Kinks *kinks, const Subdivision *subdivision, Construction construction);

#endif
