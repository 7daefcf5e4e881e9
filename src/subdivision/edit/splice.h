/*
 * Replacing a strip of an arrangement's vertices by that of a patch: an arrangement of just the
 * segments that meet the strip. The patch is right within the strip, and means nothing beyond it.
 *
 * The same curves cross each border of the strip in both, so they are paired off from bottom to
 * top.
 */
#ifndef PTLOC_SUBDIVISION_EDIT_SPLICE_H
#define PTLOC_SUBDIVISION_EDIT_SPLICE_H

#include "arrangement/change.h"

/* A strip of one arrangement. Both runs exclude their end. */
typedef struct Strip {
    const Arrangement *arrangement;
    Span vertices;
    Span edges;          /* that start at those */
    Indexes crossing[2]; /* the edges over its left and its right border, from bottom to top */
} Strip;

typedef struct Splice {
    Strip old;
    Strip patch;
    Indexes of_patch; /* of each edge of the patch that meets the strip: the edge that it becomes */
} Splice;

/* The strip holds both points. */
Strip strip_between(const Arrangement *arrangement, const Position *first, const Position *last);

/*
 * Fills a zeroed arrangement, but for its faces: each half-edge has its old face, or NONE if its
 * edge is new. Fills the change too, but for the heirs of faces.
 */
void splice_strips(Splice *splice, Arrangement *spliced, Change *change);

/* The vertex that one of the patch becomes. It lies in the strip. */
static inline uint32_t splice_vertex(const Splice *splice, uint32_t vertex)
{
    return vertex - splice->patch.vertices.from + splice->old.vertices.from;
}

/* The patch's edge for a spliced one, or NONE unless that starts in the strip. */
static inline uint32_t splice_patch_edge(const Splice *splice, uint32_t edge)
{
    uint32_t in_patch = edge - splice->old.edges.from + splice->patch.edges.from;

    return edge >= splice->old.edges.from && in_patch < splice->patch.edges.to ? in_patch : NONE;
}

/* The old edge that starts as a spliced one does, which must be outside the strip. */
static inline uint32_t splice_old_edge(const Splice *splice, uint32_t edge)
{
    return edge < splice->old.edges.from
               ? edge
               : edge - splice->old.edges.from + splice->patch.edges.from - splice->patch.edges.to +
                     splice->old.edges.to;
}

void splice_free(Splice *splice);

#endif
