/*
 * A face's boundary as simple rings, the way polygons are written elsewhere.
 *
 * A boundary cycle may touch itself and run along both sides of an edge. Cutting it at each vertex
 * that it revisits, and dropping the loops of no area, leaves rings that make a valid polygon.
 */
#ifndef PTLOC_SUBDIVISION_EXPORT_RINGS_H
#define PTLOC_SUBDIVISION_EXPORT_RINGS_H

#include "input/layer.h"
#include "subdivision/export/flatten.h"

/* A zeroed Rings is ready for use. It may be used again, but only on the same arrangement. */
typedef struct Rings {
    Polylines rings;  /* runs of the points in `flat`; a bounded face's first is its outer ring */
    Flattened flat;   /* a ring has the face on its left, and does not repeat its first point */
    Indexes splits;   /* the outer ring of each polygon after the first */
    Indexes boundary; /* the half-edges that the rings were made from */
    Indexes path;     /* the half-edges walked that are in no ring yet */
    Indexes places;   /* for each vertex, where in `path` a half-edge leaves it, or NONE */
    uint32_t sought;  /* a half-edge to look for, which the caller may set */
    uint32_t holder;  /* the `first` of the ring that has that half-edge, or NONE */
} Rings;

/* Replaces the rings by those of a face. */
void rings_of_face(Rings *rings, const Arrangement *arrangement, uint32_t face);

/* Replaces the rings by those of the cycles in `boundary`, whose first half-edge is outermost. */
void rings_of_boundary(Rings *rings, const Arrangement *arrangement);

/* The index of the point that follows a ring's point i. */
static inline uint32_t ring_after(Polyline ring, uint32_t i)
{
    return ring.first + (i + 1) % ring.count;
}

static inline size_t rings_polygon_count(const Rings *rings)
{
    return rings->splits.count + (rings->rings.count > 0);
}

/* The run of rings that make one polygon. */
static inline Span rings_polygon(const Rings *rings, size_t index)
{
    return (Span){index > 0 ? rings->splits.items[index - 1] : 0, index < rings->splits.count
                                                                      ? rings->splits.items[index]
                                                                      : vector_size(&rings->rings)};
}

/* Removes all polygons. */
void rings_clear(Rings *rings);

/* Adds a run of other rings to the last polygon. */
void rings_add_run(Rings *rings, const Rings *other, Span run);

/* The first of these appends one polygon of other rings. The second replaces all by theirs. */
void rings_add_polygon(Rings *rings, const Rings *other, size_t index);
void rings_copy(Rings *rings, const Rings *other);

/* Appends to `flat` the points that are to come between the ends of a segment. */
typedef void (*Subdivider)(const void *context, Vec2 from, Vec2 to, Flattened *flat);

/* Puts further points into the segments of rings that keep no arcs. */
void rings_subdivide(Rings *rings, Subdivider subdivider, const void *context);

void rings_free(Rings *rings);

#endif
