/*
 * Whether polygons are valid, by brute force in GMP's integers. Points are directions in space, so
 * one test serves the sphere and the plane, whose point (x, y) is the direction (x, y, 1).
 */
#ifndef PTLOC_TEST_SUPPORT_POLYGONS_H
#define PTLOC_TEST_SUPPORT_POLYGONS_H

#include <stdbool.h>
#include <stddef.h>

/* A corner of a ring. Rings and polygons count from 0, and a polygon's first ring is its shell. */
typedef struct RingCorner {
    double at[3];
    size_t ring;
    size_t polygon;
} RingCorner;

/*
 * The first rule that the polygons break, or NULL. The corners come in order, and must be finite.
 * `outside` is a direction that no ring encloses. If it is NULL, nesting is not tested.
 */
const char *polygons_fault(const RingCorner *corners, size_t count, const double *outside);

#endif
