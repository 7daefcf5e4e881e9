/* The search, in doubles, for the point of an arc that is nearest to a given point. */
#ifndef PTLOC_GEOMETRY_ARC_SEARCH_H
#define PTLOC_GEOMETRY_ARC_SEARCH_H

#include "geometry/approx_arc.h"

/*
 * The distance from a point to the arc, ends included. The error grows with the coordinates and
 * with the arc's size. It allows for the rounding of both the point and the arc. `offset` leads
 * from the point to the nearest of the arc.
 */
Estimate arc_search_distance(const ApproxArc *approx, Vec2 point, Vec2 *offset);

#endif
