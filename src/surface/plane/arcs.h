/* Tracing arcs of conics. `ends` are points of the tracing, and the others are the shape's. */
#ifndef PTLOC_SURFACE_PLANE_ARCS_H
#define PTLOC_SURFACE_PLANE_ARCS_H

#include "surface/decomposition.h"

/* Three points in a line make two segments. Equal ends make a circle with that diameter. */
void trace_circular_arc(Tracing *tracing, Span ends, const Position *through);

/* The weight is the x of its point. */
void trace_conic_arc(Tracing *tracing, Span ends, const Position *control, const Position *weight);

void trace_ellipse(Tracing *tracing, const Position *centre, const Position *radii);

#endif
