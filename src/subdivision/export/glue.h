/* Gluing a chart along its seam, into a subdivision that has just the visible cells. */
#ifndef PTLOC_SUBDIVISION_EXPORT_GLUE_H
#define PTLOC_SUBDIVISION_EXPORT_GLUE_H

#include "subdivision/subdivision.h"

typedef VECTOR(bool) Flags;

typedef struct Glued {
    /*
     * It borrows the sets of the source. Its vertices are in the user's coordinates, and its face 0
     * is not used. It serves for its topology and its covers: its vertices are not sorted, and its
     * edges need not be straight, and may be loops.
     */
    Subdivision cells;

    /* On a flat surface all vertices are exact. On another, only the corners of shapes are. */
    Flags is_corner;

    /* For each edge, the way from its start to its end in the unrolled chart. */
    Vec2s runs;
} Glued;

void glued_init(Glued *glued, const Subdivision *source);
void glued_free(Glued *glued);

/* The glued vertex at a corner of one of the shapes that a chart was made from. */
uint32_t glued_vertex_at(const Arrangement *chart, Vec2 corner);

#endif
