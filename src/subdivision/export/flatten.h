/*
 * Edges as polylines of doubles, for pictures and export. Arcs are flattened, what reaches to
 * infinity is clipped, and the edges of a chart become dense lines in the user's coordinates.
 */
#ifndef PTLOC_SUBDIVISION_EXPORT_FLATTEN_H
#define PTLOC_SUBDIVISION_EXPORT_FLATTEN_H

#include "arrangement/arrangement.h"
#include "subdivision/export/guides.h"

/* The points of flattened edges. A zeroed one is ready for use. */
typedef struct Flattened {
    bool keeps_circles; /* if set, a circular arc gets just one point between its ends */
    bool was_clipped;
    Guides *guides; /* if not NULL, arcs get further points where these are near */
    Vec2s points;
    VECTOR(bool) is_through; /* whether each point is the inner point of such an arc */
} Flattened;

/* Where a finite vertex is drawn. */
Vec2 flatten_vertex(const Arrangement *arrangement, uint32_t vertex);

/* Appends an edge from end to end, or nothing if all of it is clipped away. */
void flatten_edge(Flattened *flat, const Arrangement *arrangement, uint32_t half_edge);

/* Appends a loop of half-edges around a face, without repeating its first point. */
void flatten_loop(Flattened *flat, const Arrangement *arrangement, const uint32_t *half_edges,
                  size_t count);

static inline void flattened_add(Flattened *flat, Vec2 at, bool is_through)
{
    vector_push(&flat->points, at);
    vector_push(&flat->is_through, is_through);
}

/* Appends the points that the surface needs between the last one and `to`. */
void flattened_add_waypoints(Flattened *flat, const Surface *surface, Vec2 to);

/* Whether any circular arc is kept. */
static inline bool flattened_has_circles(const Flattened *flat)
{
    return flat->points.count > 0 && memchr(flat->is_through.items, true, flat->points.count);
}

static inline void flattened_clear(Flattened *flat)
{
    flat->points.count = flat->is_through.count = 0;
}

void flattened_free(Flattened *flat);

#endif
