/*
 * The cylinder and the torus: the plane, with x or with both x and y taken modulo a period.
 *
 * The chart is one period of the plane, so edges stay straight and lengths true. The cylinder's x
 * runs from minus half a period up to plus half, as longitudes do. The torus's x and y run from 0.
 * A point keeps its exact place. It becomes a fraction if no double holds that.
 */
#ifndef PTLOC_SURFACE_PERIODIC_PERIODIC_H
#define PTLOC_SURFACE_PERIODIC_PERIODIC_H

#include "surface/seam.h"
#include "surface/surface.h"

/* No point of the cylinder has a greater |y|, and so none comes near its chart's top or bottom. */
#define CYLINDER_HEIGHT 1e100
#define CYLINDER_END 0x1p400

#define HEIGHT_HINT "On the cylinder, y must be between -1e100 and 1e100."
#define HEIGHT_CAUSE "has a vertex with y = %g, which is too far along the cylinder"

/* As the operation `to_chart`, but the arena holds a fraction. */
bool periodic_reduce(Arena *arena, const Surface *surface, Position *point);

bool periodic_to_chart(const Surface *surface, Position *point, Words *digits);
void periodic_chart_points(const Surface *surface, const Vec2 *points, size_t count, Vec2 *charted);

/* An edge in the chart. */
typedef struct ChartedEdge {
    Position ends[2];
    int turns[2]; /* along each axis: 1 or -1 if the edge leaves the chart that way, or else 0 */
    Legs legs;    /* none if the edge has no length */
} ChartedEdge;

/* Returns false if an end is nowhere on the surface. The arena holds the fractions. */
bool periodic_cut_edge(Arena *arena, const Surface *surface, const Position *from,
                       const Position *to, ChartedEdge *edge);

void periodic_chart_edge(const Surface *surface, const Position *from, const Position *to,
                         const char *subject, PointTable *ends);

void periodic_decompose(Decomposition *decomposition);

#endif
