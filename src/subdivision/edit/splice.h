/*
 * Replacing a vertical strip of an arrangement by the same strip of a patch. The patch is an
 * arrangement of just the segments that meet the strip. It is right within the strip, and means
 * nothing outside it. The result has three runs of vertices, and likewise of edges:
 *
 *                         crossing[0]       crossing[1]
 *                              |    the strip    |
 *     old       o-----o--------|--o-----------o--|--------o-----o
 *     patch           o--------|--o---o---o---o--|--------o
 *     spliced   o-----o--------|--o---o---o---o--|--------o-----o
 *                old, as it was|   the patch's   |old, shifted
 *
 * The same curves cross each side of the strip in both arrangements, so their edges are paired off
 * from bottom to top.
 */
#ifndef PTLOC_SUBDIVISION_EDIT_SPLICE_H
#define PTLOC_SUBDIVISION_EDIT_SPLICE_H

#include "arrangement/change.h"

/* A strip of one arrangement, which it borrows. Both runs exclude their end. */
typedef struct Strip {
    const Arrangement *arrangement;
    Span vertices;
    Span edges;          /* the edges that start at those vertices */
    Indexes crossing[2]; /* the edges across its left and its right side, from bottom to top */
} Strip;

typedef struct Splice {
    Strip old;
    Strip patch;
    Indexes of_patch; /* the spliced edge for each edge of the patch that meets the strip */
} Splice;

/* The strip from one point to another, both included. splice_free frees its lists. */
Strip strip_between(const Arrangement *arrangement, const Position *first, const Position *last);

/*
 * Fills a zeroed arrangement, except for its faces: each half-edge has its old face, or NONE if its
 * edge is new. Fills the change too, except for the heirs of faces.
 */
void splice_strips(Splice *splice, Arrangement *spliced, Change *change);

/* The spliced vertex for a vertex of the patch that lies in the strip. */
static inline uint32_t splice_vertex(const Splice *splice, uint32_t vertex)
{
    return vertex - splice->patch.vertices.from + splice->old.vertices.from;
}

/* The patch's edge for a spliced edge that starts in the strip, and NONE for any other. */
static inline uint32_t splice_patch_edge(const Splice *splice, uint32_t edge)
{
    uint32_t in_patch = edge - splice->old.edges.from + splice->patch.edges.from;

    return edge >= splice->old.edges.from && in_patch < splice->patch.edges.to ? in_patch : NONE;
}

/* The old edge for a spliced edge that starts outside the strip. */
static inline uint32_t splice_old_edge(const Splice *splice, uint32_t edge)
{
    return edge < splice->old.edges.from
               ? edge
               : edge - splice->old.edges.from + splice->patch.edges.from - splice->patch.edges.to +
                     splice->old.edges.to;
}

void splice_free(Splice *splice);

#endif
