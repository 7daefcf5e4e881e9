/*
 * Distances in the plane from a rational point to an arc, and to an irrational vertex.
 *
 * The error of a precise distance is less than 10^-10 of the sum of the distance and the point's
 * larger coordinate, and less than a thousandth of the distance, give or take the least double. So
 * the size of the arc does not matter. A distance beyond the range of doubles is infinite.
 */
#ifndef PTLOC_GEOMETRY_ARC_DISTANCE_H
#define PTLOC_GEOMETRY_ARC_DISTANCE_H

#include "geometry/bounds.h"
#include "geometry/curves.h"

/* A distance, and about where it leads. */
typedef struct Separation {
    Estimate distance;
    Vec2 offset; /* from the point to the nearest */
} Separation;

/*
 * Finds the distance to some point of an arc, which is the nearest point unless an end is. It may
 * return false if an end is the nearest. The distance is precise unless it `may_be_coarse`, which
 * saves time where the arc is far larger than the distance.
 */
bool distance_to_arc(Arena *arena, const Position *point, const Curve *arc, bool may_be_coarse,
                     Separation *found);

/*
 * The precise distance to a point of an arc that is rounded into some bounds, less their greatest
 * sides. No foot of a normal there is nearer. It may return false if there is no such foot.
 */
bool distance_to_feet_within(Arena *arena, const Position *point, const Curve *arc, Bounds within,
                             Separation *found);

/* The precise distance to a vertex with RECIPE_ALGEBRAIC. */
Separation distance_to_algebraic(Arena *arena, const Position *point, const Position *vertex);

bool distance_is_precise(Estimate distance, Vec2 point);

#endif
