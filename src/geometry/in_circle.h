/* The predicate of Delaunay triangulations. Its answer is exact for every kind of point. */
#ifndef PTLOC_GEOMETRY_IN_CIRCLE_H
#define PTLOC_GEOMETRY_IN_CIRCLE_H

#include "geometry/kernel.h"

/* -1, 0 or 1 as a point is outside, on or inside the circle through three that turn left. */
int in_circle(const Position *a, const Position *b, const Position *c, const Position *point);

#endif
