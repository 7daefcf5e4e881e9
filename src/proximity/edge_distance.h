/*
 * The distance from a point to one edge or vertex. It is estimated first, and computed exactly only
 * if a comparison is in doubt.
 */
#ifndef PTLOC_PROXIMITY_EDGE_DISTANCE_H
#define PTLOC_PROXIMITY_EDGE_DISTANCE_H

#include "arrangement/element.h"
#include "surface/surface.h"

/* The point that distances are taken from: a query point, or one of its copies beyond a seam. */
typedef struct Viewpoint {
    const Metric *metric;
    Position point;
    const void *prepared; /* by the metric */
    Arena *arena;         /* holds the measurements from here */
} Viewpoint;

typedef struct Measurement {
    Measure measure;
    Vec2 closest; /* in the chart, and rounded */
} Measurement;

typedef struct EdgeDistance {
    const Viewpoint *viewpoint;
    Range remoteness;
    const Measurement *measurement; /* NULL until it is needed */

    /* The element, until the distance is detached. Then the arrangement is NULL. */
    const Arrangement *arrangement;
    Element element;
    Foot foot;

    /* If it is detached and has no measurement: a segment or a point that is just as near. */
    Vec2 from;
    Vec2 to;
} EdgeDistance;

/* The result refers to the arrangement until it is detached. */
EdgeDistance edge_distance_estimate(const Viewpoint *viewpoint, const Arrangement *arrangement,
                                    Element element);

/*
 * Makes a distance outlast its arrangement, which may be a tile or a sheet that is about to be
 * closed. If doubles hold the element, this only copies those.
 */
void edge_distance_detach(EdgeDistance *distance);

const Measurement *edge_distance_measure(EdgeDistance *distance);

/*
 * Makes this the distance to the nearest of an arc's ends and feet of normals within a tile's
 * region. Returns false if it has none there.
 */
bool edge_distance_confine(EdgeDistance *distance, const Arrangement *arrangement, Bounds region);

/* -1, 0 or 1 as the first is shorter, equal or longer. */
int edge_distance_compare(EdgeDistance *a, EdgeDistance *b);

/* Whether two detached distances are known, without measuring, to be those of one vertex. */
static inline bool edge_distances_coincide(const EdgeDistance *a, const EdgeDistance *b)
{
    return a->viewpoint == b->viewpoint && !a->measurement && !b->measurement &&
           vec2_equal(a->from, a->to) && vec2_equal(a->from, b->from) && vec2_equal(a->from, b->to);
}

/* Whether it is at most a finite limit. */
bool edge_distance_is_within(EdgeDistance *distance, double limit);

/* Equal distances are reported alike. The closest point is in the chart. */
DistanceReport edge_distance_report(EdgeDistance *distance);

#endif
