/*
 * The exact arrangement of rings of doubles, and the way that each ring takes through it. It is
 * what the check and the repair of an exported shape both read.
 */
#ifndef PTLOC_SUBDIVISION_EXPORT_RING_ARRANGEMENT_H
#define PTLOC_SUBDIVISION_EXPORT_RING_ARRANGEMENT_H

#include "subdivision/export/cell_view.h"

/* A ring arrangement points into itself, and so must not be moved. */
typedef struct RingArrangement {
    Subdivision own;
    CellView view;    /* the cells of `own` */
    const Dcel *dcel; /* the Dcel of those cells */
    Indexes steps;    /* the half-edges that the rings run along, in their order */
    Indexes starts;   /* ring r has the steps from starts[r] up to starts[r + 1] */
} RingArrangement;

/* The rings' points must be finite, and are joined by the surface's straight edges. */
void ring_arrangement_build(RingArrangement *arranged, const Rings *rings, const Surface *surface);

/*
 * The area from which a region is the outside of the rings, on a surface with a seam. It is three
 * quarters of the whole, since a face that has a shape takes at most half.
 */
double ring_arrangement_outside_area(const RingArrangement *arranged);

void ring_arrangement_free(RingArrangement *arranged);

#endif
