/* Exact distances from a point to a segment. */
#ifndef PTLOC_GEOMETRY_DISTANCE_H
#define PTLOC_GEOMETRY_DISTANCE_H

#include "geometry/position.h"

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

#endif
