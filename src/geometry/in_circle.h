/*
 * The predicate of Delaunay triangulations. It is exact for all rational points, crossings
 * included.
 */
#ifndef PTLOC_GEOMETRY_IN_CIRCLE_H
#define PTLOC_GEOMETRY_IN_CIRCLE_H

#include "geometry/kernel.h"

/* -1, 0 or 1 as a point is outside, on or inside the circle through a, b and c, which turn left. */
int in_circle(const Position *a, const Position *b, const Position *c, const Position *point);

#endif
