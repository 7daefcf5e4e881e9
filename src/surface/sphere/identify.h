/*
 * Naming the cells of an arrangement that has a rim: which cell a user sees in each.
 *
 * In the plane the rim is hidden, and the other cells keep their order. On the sphere the two sides
 * of the seam are one, each pole is a point, and the pieces of an arc are one edge. The cells that
 * a user sees are then in the order of their first pieces.
 */
#ifndef PTLOC_SURFACE_SPHERE_IDENTIFY_H
#define PTLOC_SURFACE_SPHERE_IDENTIFY_H

#include "arrangement/arrangement.h"
#include "input/segments.h"

/* Also sets the domain's counts. `corners` are the vertices that shapes on the sphere have. */
void identify_cells(Arrangement *arrangement, const Owners *edge_owners, const Indexes *corners);

/* The two sides of the chart have the first and the last vertices, as many each. */
uint32_t seam_vertex_count(const Arrangement *chart);

/* The edge that goes up from a vertex of either side, other than its top. */
uint32_t seam_edge_from(const Dcel *dcel, uint32_t vertex);

/* The face at the north pole and just east of -180, which decides between equal halves. */
uint32_t top_left_face(const Arrangement *chart);

#endif
