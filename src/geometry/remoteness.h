/*
 * A filter for distances that stays sharp however far away the query point is.
 *
 * From far away, all squared distances to a map round to the same double. So the filter subtracts
 * what they share. With c the point of the map's bounds nearest to the query q, the remoteness of a
 * point p is |p - q|^2 - |c - q|^2 = (p - c) . ((p - c) - 2 (q - c)), times a power of two. It
 * orders points as their distance does, and its error grows with |p - c| |q - c|, not |q - c|^2.
 */
#ifndef PTLOC_GEOMETRY_REMOTENESS_H
#define PTLOC_GEOMETRY_REMOTENESS_H

#include "geometry/bounds.h"

/*
 * A query, prepared for the filter. With P = (p - c) scale, the remoteness of p is P . (weight P -
 * 2 pull). Nothing in that formula can overflow.
 */
typedef struct PlaneViewpoint {
    double scale;  /* brings the map's coordinates to at most 1 */
    double weight; /* 1, unless the query is so far away that it must be scaled down further */
    Vec2 origin;   /* c scale */
    Vec2 pull;     /* (q - c) scale weight */
    Vec2 target;   /* the P of q itself, perhaps infinite */
} PlaneViewpoint;

PlaneViewpoint plane_viewpoint(const Position *query, Bounds map);

/* Sets least[i] to a lower bound on the remoteness of all points in box i. */
void remoteness_of_boxes(const PlaneViewpoint *view, const Bounds *boxes, size_t count,
                         double *restrict least);

/* A range that holds the remoteness of the segment's nearest point. */
Range remoteness_of_segment(const PlaneViewpoint *view, const Position *from, const Position *to);

/* A range that holds the remoteness of the points at that distance from the query. */
Range remoteness_at_distance(const PlaneViewpoint *view, double distance);

#endif
