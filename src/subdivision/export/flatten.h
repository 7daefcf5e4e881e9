/*
 * The flat of edges as points in doubles, for pictures and export. Arcs are flattened, what
 * reaches to infinity is clipped, and edges of the sphere's chart become dense lines in degrees.
 */
#ifndef PTLOC_SUBDIVISION_EXPORT_FLATTEN_H
#define PTLOC_SUBDIVISION_EXPORT_FLATTEN_H

#include "arrangement/arrangement.h"

/* Zeroed, it is ready for use. */
typedef struct Flattened {
    bool keeps_circles; /* so that an arc of a circle gets just one point inside it */
    bool was_clipped;
    Vec2s points;
    VECTOR(bool) is_through; /* of each point: whether it is that one */
} Flattened;

/* Where a finite vertex is drawn. */
Vec2 flatten_vertex(const Arrangement *arrangement, uint32_t vertex);

/* Appends an edge from end to end; or nothing, if all of it is clipped. */
void flatten_edge(Flattened *flat, const Arrangement *arrangement, uint32_t half_edge);

/* Appends a loop of half-edges around a face, without repeating its first point. */
void flatten_loop(Flattened *flat, const Arrangement *arrangement, const uint32_t *half_edges,
                  size_t count);

static inline void flattened_clear(Flattened *flat)
{
    flat->points.count = flat->is_through.count = 0;
}

void flattened_free(Flattened *flat);

#endif
