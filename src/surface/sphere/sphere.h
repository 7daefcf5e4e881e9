/* The operations of the sphere, each as surface/surface.h describes it. */
#ifndef PTLOC_SURFACE_SPHERE_SPHERE_H
#define PTLOC_SURFACE_SPHERE_SPHERE_H

#include "surface/seam.h"
#include "surface/sphere/chart.h"
#include "surface/surface.h"

/* Points within this many radians of being opposite count as antipodes that were rounded. */
#define ANTIPODE_SLACK 1e-14

/*
 * The window, and so an index's grid, ends at this |y|, which is between 80 and 83 degrees. Beyond
 * that the chart grows too fast.
 */
#define WINDOW_HEIGHT 8.0

void sphere_decompose(Decomposition *decomposition);

void sphere_chart_edge(const Surface *surface, const Position *from, const Position *to,
                       const char *subject, PointTable *ends);

/* Areas are in square metres, and distances in metres. */
double sphere_area(const Region *region);

bool sphere_put_outer_ring_first(Polylines *rings, const Vec2 *points, double area,
                                 uint32_t entrance);

typedef struct Winding {
    bool is_as_drawn;       /* no edge spans more than 180 degrees, except along a pole */
    bool holds_bottom_left; /* then, whether the drawing holds that corner of the chart */
    bool goes_round_pole;   /* if not, whether the ring parts the two poles */
} Winding;

Winding sphere_ring_winding(const Course *ring);

RingSense sphere_ring_sense(const Course *ring, bool has_holes);

bool sphere_meets_border(Vec2 from, Vec2 to);
Vec2 sphere_point_of_edge(Vec2 from, Vec2 to, double x);
bool sphere_needs_waypoint(const Surface *surface, Vec2 from, Vec2 to, Vec2 *waypoint);

extern const Metric SPHERE_METRIC;
extern const Estimator SPHERE_ESTIMATOR;

#endif
