/*
 * A piece of a conic in doubles, for what need not be exact: pictures, areas and distances.
 *
 * For u from -1 to 1, it runs through middle + (1 - u^2) rise + u spread(u) along, where
 * spread(u)^2 is fullness / 2 + (1 - 2 fullness) u^2 / 4. Nothing in that cancels, however thin or
 * pointed the piece is. Only the four operations and square roots are used, so the results are the
 * same on every machine.
 */
#ifndef PTLOC_GEOMETRY_APPROX_ARC_H
#define PTLOC_GEOMETRY_APPROX_ARC_H

#include "geometry/curves.h"

typedef struct ApproxArc {
    Vec2 middle;     /* of the chord */
    Vec2 along;      /* the chord */
    Vec2 rise;       /* from its middle to where the tangent is parallel to it */
    double fullness; /* 1 for half an ellipse, 1/2 for a parabola, and near 0 for two segments */
    double top;      /* the length of the rise, in chords */
    double parallelogram; /* the signed area of the parallelogram of chord and rise */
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

/* Between the chord and the arc; negative if the arc lies below. */
double approx_arc_area(const ApproxArc *approx);

/* Too large by less than 10^-10 of the size of the approx, apart from rounding. */
double approx_arc_distance(const ApproxArc *approx, Vec2 point);

#endif
