/* Gluing a chart along its seam, into a subdivision that has just the visible cells. */
#ifndef PTLOC_SUBDIVISION_EXPORT_GLUE_H
#define PTLOC_SUBDIVISION_EXPORT_GLUE_H

#include "subdivision/subdivision.h"

typedef VECTOR(bool) Flags;

/*
 * Fills a zeroed subdivision, which borrows the sets of the source. Its vertices are in the user's
 * coordinates, and its face 0 is not used. It serves for its topology and its covers: its vertices
 * are not sorted, and its edges need not be straight. `is_corner` tells which vertices are corners
 * of shapes, and so exact.
 */
void subdivision_glue(Subdivision *glued, Flags *is_corner, const Subdivision *source);

/* The glued vertex at a corner of one of the shapes that a chart was made from. */
uint32_t glued_vertex_at(const Arrangement *chart, Vec2 corner);

#endif
