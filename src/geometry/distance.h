/* Exact distances from a point to an edge, in the plane and on the sphere. */
#ifndef PTLOC_GEOMETRY_DISTANCE_H
#define PTLOC_GEOMETRY_DISTANCE_H

#include "geometry/curves.h"

typedef enum Foot {
    FOOT_FROM,
    FOOT_BETWEEN,
    FOOT_TO
} Foot;

typedef struct Distance {
    Fraction squared;
    Foot foot; /* where the segment's nearest point lies */
} Distance;

/* The ends may be equal, and may be crossings. */
Distance distance_to_segment(Arena *arena, const Position *point, const Position *from,
                             const Position *to);

/*
 * The squared distance to a straight curve's line. Returns false unless the foot lies between the
 * ends of `piece`, which may be any points of that line.
 */
bool distance_across(Arena *arena, const Position *point, const Curve *curve, const Curve *piece,
                     Fraction *squared);

/* For points of the sphere's chart, a key orders as their angle does. It is 1 - cos |cos|. */
Fraction sphere_key_to_point(Arena *arena, const Position *point, const Position *other);

/* The key to a great circle. Returns false unless the foot lies between the ends. */
bool sphere_key_to_arc(Arena *arena, const Position *point, const Position *from,
                       const Position *to, Fraction *key);

#endif
