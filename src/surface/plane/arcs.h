/*
 * Cutting arcs of conics into x-monotone pieces. `ends` are indexes of points in the decomposition.
 * The other points are the shape's own, and need not be in it.
 */
#ifndef PTLOC_SURFACE_PLANE_ARCS_H
#define PTLOC_SURFACE_PLANE_ARCS_H

#include "surface/decomposition.h"

/* Three points in a line make two segments. Equal ends make a circle with that diameter. */
void decompose_circular_arc(Decomposition *decomposition, Span ends, const Position *through);

/* Adds a rational quadratic Bezier arc. Its weight is the x of the point `weight`. */
void decompose_conic_arc(Decomposition *decomposition, Span ends, const Position *control,
                         const Position *weight);

void decompose_ellipse(Decomposition *decomposition, const Position *centre, const Position *radii);

#endif
