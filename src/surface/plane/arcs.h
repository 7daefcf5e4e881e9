/* Decomposition arcs of conics. `ends` are points of the decomposition, and the others are the
 * shape's. */
#ifndef PTLOC_SURFACE_PLANE_ARCS_H
#define PTLOC_SURFACE_PLANE_ARCS_H

#include "surface/decomposition.h"

/* Three points in a line make two segments. Equal ends make a circle with that diameter. */
void decompose_circular_arc(Decomposition *decomposition, Span ends, const Position *through);

/* The weight is the x of its point. */
void decompose_conic_arc(Decomposition *decomposition, Span ends, const Position *control,
                         const Position *weight);

void decompose_ellipse(Decomposition *decomposition, const Position *centre, const Position *radii);

#endif
