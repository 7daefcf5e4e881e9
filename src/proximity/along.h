/* A line, cut into the longest stretches on which one zone wins, or none. */
#ifndef PTLOC_PROXIMITY_ALONG_H
#define PTLOC_PROXIMITY_ALONG_H

#include "zoning/zoning.h"

typedef struct Stretch {
    bool has_zone;
    ZoneName zone;
    double start; /* shares of the whole line's length */
    double finish;
    double length;
    Polyline corners; /* a run of the points, in the user's coordinates */
} Stretch;

typedef struct Stretches {
    VECTOR(Stretch) list;
    Vec2s points;
} Stretches;

/*
 * Fills zeroed stretches from a layer's lines, in their order. A gap between two lines ends a
 * stretch. The arena holds the labels. Fails on a map with arcs, and for what route_init refuses.
 */
void zoning_along(Zoning *zoning, const Layer *line, Arena *arena, Stretches *stretches);

void stretches_free(Stretches *stretches);

#endif
