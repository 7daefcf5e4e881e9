/*
 * An estimator gives distances in the chart of a surface, in doubles and with a known error. Joins
 * need no more, since their conditions decide what is too close to call. Exact distances are the
 * metric's (surface/metric.h).
 *
 * A gap is a distance in the estimator's own unit: that of the coordinates in the plane, and
 * radians on the sphere. All coordinates of edges and stations are ordinary (tiles/envelope.h), but
 * for poles.
 */
#ifndef PTLOC_SURFACE_ESTIMATOR_H
#define PTLOC_SURFACE_ESTIMATOR_H

#include "geometry/bounds.h"

#define STATION_BOXES_MAX 4

/* A point from which gaps are estimated. */
typedef struct Station {
    Vec2 at;
    double margin; /* no gap is wrong by this much, and neither is any of PostGIS's */

    /* On the sphere, its unit vector: the horizontal part as each panel has it, and the height. */
    Vec2 turned[STATION_BOXES_MAX];
    double sine;
} Station;

typedef struct Estimator {
    /* The distance that a gap of 1 stands for. */
    double unit;

    /* `extent` holds all the edges that will be measured. */
    Station (*aim)(Vec2 at, Bounds extent);

    /*
     * The least gap to the edges between so many corners and one. It passes over those outside the
     * chart.
     */
    double (*gap_to_edges)(const Station *station, const Vec2 *corners, size_t edges);

    /* No point of the box is nearer than this. Its sides may be infinite. */
    double (*gap_to_box)(const Station *station, Bounds box);

    /* Finds boxes that together hold all points within a gap, and returns their number. */
    size_t (*boxes_within)(const Station *station, double gap, Bounds boxes[STATION_BOXES_MAX]);
} Estimator;

#endif
