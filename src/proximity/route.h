/*
 * A route: the lines of a shape, in their order, as directed segments of a chart. Those are its
 * legs. An edge of the shape is one leg, unless the surface bends it or cuts it at the seam.
 */
#ifndef PTLOC_PROXIMITY_ROUTE_H
#define PTLOC_PROXIMITY_ROUTE_H

#include "surface/surface.h"

/* How a leg follows the one before it. */
typedef enum Joint {
    JOINT_GAP,  /* it starts elsewhere */
    JOINT_SEAM, /* it starts at the same point of the surface, but not of the chart */
    JOINT_CORNER
} Joint;

typedef struct Leg {
    Bounds bounds; /* of its rounded ends */
    Span ends;     /* where it starts and ends, which are not the same point */
    uint32_t edge; /* the point of the layer at which its edge starts */
    Joint joint;
} Leg;

typedef struct Route {
    const Layer *layer;
    const PointTable *points; /* the layer's, or `charted` */
    PointTable charted;
    VECTOR(Leg) legs;
} Route;

/*
 * The route borrows the layer, and must not be moved. Points and edges without length are left out.
 * Fails for polygons, arcs, rays and lines without ends.
 */
void route_init(Route *route, const Layer *layer, const Surface *surface);

static inline Curve route_segment(const Route *route, uint32_t leg)
{
    return curve_in(route->points, route->legs.items[leg].ends);
}

/* Whether the legs are the layer's own edges, and have no fractions. */
static inline bool route_is_plain(const Route *route)
{
    return route->points == &route->layer->points && route->points->recipes.count == 0;
}

void route_free(Route *route);

#endif
