/* Gluing a chart along its seam, into a subdivision that has just the visible cells. */
#ifndef PTLOC_SUBDIVISION_EXPORT_GLUE_H
#define PTLOC_SUBDIVISION_EXPORT_GLUE_H

#include "subdivision/subdivision.h"

/*
 * Fills a zeroed subdivision, which borrows the sets of the source. Its vertices are in the user's
 * coordinates, and its face 0 is not used. It serves for its topology and its covers: its vertices
 * are not sorted, and its edges need not be straight.
 */
void subdivision_glue(Subdivision *glued, const Subdivision *source);

#endif
