/* The area of a region of an arrangement, in the arrangement's own coordinates. */
#ifndef PTLOC_ARRANGEMENT_AREA_H
#define PTLOC_ARRANGEMENT_AREA_H

#include "arrangement/arrangement.h"
#include "geometry/wide.h"

/* A region is given by the half-edges that have it on their left. It borrows both fields. */
typedef struct Region {
    const Arrangement *arrangement;
    const Indexes *half_edges;
} Region;

/* The interval from middle - radius to middle + radius. */
typedef struct Enclosure {
    Exact middle;
    Exact radius;
} Enclosure;

/*
 * The area of a bounded region. Where the edges are straight, it is right to one unit in the last
 * place, however thin the region is.
 */
double region_area(const Region *region);

/* The same area in a form that neither overflows nor underflows. */
Wide region_wide_area(const Region *region);

/* A narrow interval around twice the area of a region with straight edges. The arena holds it. */
Enclosure region_enclose_area(Arena *arena, const Region *region);

/* Twice the exact area of such a region. The cost grows with the crossings on its boundary. */
Fraction region_exact_area(Arena *arena, const Region *region);

#endif
