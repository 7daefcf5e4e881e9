/* The constrained Delaunay triangulation of an arrangement, within the triangle around it. */
#ifndef PTLOC_TRIANGULATION_CONSTRAINED_H
#define PTLOC_TRIANGULATION_CONSTRAINED_H

#include "triangulation/mesh.h"
#include "triangulation/monotone.h"

/*
 * Fills an empty mesh, whose points must be the positions of the corners. The mesh's first
 * half-edges are those of the arrangement, under the same numbers. Only they and the enclosing
 * triangle are fixed.
 */
void triangulate_constrained(const Corners *corners, Mesh *mesh);

#endif
