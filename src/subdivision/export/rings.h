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
    Polylines rings; /* runs of the points in `flat`; a bounded face's first is its outer ring */
    Flattened flat;  /* a ring has the face on its left, and does not repeat its first point */
    Indexes path;    /* the half-edges walked that are in no ring yet */
    Indexes places;  /* for each vertex, where in `path` a half-edge leaves it, or NONE */
    uint32_t sought; /* a half-edge to look for, which the caller may set */
    uint32_t holder; /* the `first` of the ring that has that half-edge, or NONE */
} Rings;

/* Replaces the rings by those of a face. */
void rings_of_face(Rings *rings, const Arrangement *arrangement, uint32_t face);

void rings_free(Rings *rings);

#endif
