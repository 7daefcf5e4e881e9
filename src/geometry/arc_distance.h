/*
 * Distances in the plane from a rational point to an arc, and to an irrational vertex.
 *
 * The error of each is less than 10^-11 of the sum of the distance and the point's larger
 * coordinate, and less than a thousandth of the distance, give or take the two least doubles. It
 * never depends on the size of the arc. A distance beyond the range of doubles is infinite.
 */
#ifndef PTLOC_GEOMETRY_ARC_DISTANCE_H
#define PTLOC_GEOMETRY_ARC_DISTANCE_H

#include "geometry/curves.h"

/*
 * Finds the distance to some point of an arc, which is the nearest point unless an end is. It may
 * return false if an end is the nearest.
 */
bool distance_to_arc(Arena *arena, const Position *point, const Curve *arc, Estimate *distance);

/* The distance to a vertex with RECIPE_ALGEBRAIC. */
Estimate distance_to_algebraic(Arena *arena, const Position *point, const Position *vertex);

#endif
