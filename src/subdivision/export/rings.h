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

/* Zeroed, it is ready for use, on the faces of one arrangement. */
typedef struct Rings {
    Polylines rings; /* runs of the flat; a bounded face's first is its outer ring */
    Flattened flat;  /* a ring has the face on its left, and does not repeat its first point */
    Indexes path;    /* the half-edges walked that are in no ring yet */
    Indexes places;  /* of each vertex: where it is left in `path`, or NONE */
    uint32_t sought; /* a half-edge, which the caller may set */
    uint32_t holder; /* the `first` of the ring that has it, or NONE */
} Rings;

/* Replaces the rings by those of a face. */
void rings_of_face(Rings *rings, const Arrangement *arrangement, uint32_t face);

void rings_free(Rings *rings);

#endif
