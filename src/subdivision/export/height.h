/* The points of edges at a given x or y, worked out from their exact curves. */
#ifndef PTLOC_SUBDIVISION_EXPORT_HEIGHT_H
#define PTLOC_SUBDIVISION_EXPORT_HEIGHT_H

#include "geometry/curves.h"

/* The rounded point of a line with a given x or y. That coordinate must vary along the line. */
Vec2 line_point_at(const Conic *line, Axis axis, double coordinate);

/*
 * The rounded y of a curve at an x strictly between its rounded ends. The curve must not be on the
 * frame.
 */
double curve_height(const Curve *curve, double x);

#endif
