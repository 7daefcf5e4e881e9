/* The operations of the plane, and its frame at infinity. Voronoi diagrams use them too. */
#ifndef PTLOC_SURFACE_PLANE_PLANE_H
#define PTLOC_SURFACE_PLANE_PLANE_H

#include "surface/surface.h"

void plane_decompose(Decomposition *decomposition);

extern const Metric PLANE_METRIC;
extern const Estimator PLANE_ESTIMATOR;

/* Adds the four sides of the frame at infinity (geometry/frame.h), and returns the bottom. */
Piece frame_add(Decomposition *decomposition);

/* Adds the point where a line ends on the frame. `end` is as for far_end_of_line. */
uint32_t frame_add_end(Decomposition *decomposition, Span line, int end);

/*
 * Hides the frame. All other cells are visible, and keep their order. Exported shapes will be
 * clipped to a box around `shown`.
 */
void frame_hide(Arrangement *arrangement, const Owners *edge_owners, Bounds shown);

#endif
