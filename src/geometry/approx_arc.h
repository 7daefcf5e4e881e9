/*
 * An arc of a conic in doubles, for what need not be exact: pictures, areas and distances.
 *
 * For u from -1 to 1, the arc runs through middle + (1 - u^2) rise + u spread(u) along, where
 * spread(u)^2 is fullness / 2 + (1 - 2 fullness) u^2 / 4. Nothing in that formula cancels, however
 * thin or pointed the arc is. Only the four operations and square roots are used, so the results
 * are the same on every machine.
 */
#ifndef PTLOC_GEOMETRY_APPROX_ARC_H
#define PTLOC_GEOMETRY_APPROX_ARC_H

#include "geometry/curves.h"
#include "geometry/wide.h"

typedef struct ApproxArc {
    Vec2 middle;        /* the middle of the chord */
    Vec2 along;         /* the chord, as a vector */
    Vec2 rise;          /* from the middle to the point whose tangent is parallel to the chord */
    double fullness;    /* 1 for half an ellipse, 1/2 for a parabola, and near 0 for two segments */
    double top;         /* the length of the rise, divided by that of the chord */
    Wide parallelogram; /* the signed area of the parallelogram of chord and rise */
} ApproxArc;

/* As hypot, but the same on every machine. */
static inline double length_of(Vec2 a)
{
    double size = fmax(fabs(a.x), fabs(a.y));

    return size > 0 && isfinite(size)
               ? size * sqrt(a.x / size * (a.x / size) + a.y / size * (a.y / size))
               : size;
}

ApproxArc approx_arc_of(const Curve *arc);

Vec2 approx_arc_point(const ApproxArc *approx, double u);

/* The area between the chord and the arc. It is negative if the arc lies below the chord. */
Wide approx_arc_area(const ApproxArc *approx);

#endif
