/* Computing an arrangement by plane sweep. */
#ifndef PTLOC_ARRANGEMENT_SWEEP_SWEEP_H
#define PTLOC_ARRANGEMENT_SWEEP_SWEEP_H

#include "arrangement/arrangement.h"
#include "arrangement/budget.h"
#include "input/segments.h"

typedef struct EdgeOrigin {
    Set segments;      /* the segments that the edge is a piece of */
    uint32_t previous; /* the edge before it along one of those, or NONE */
} EdgeOrigin;

/* The relation of an arrangement to the points and segments that it was made from. */
typedef struct Provenance {
    Indexes vertex_of_point;
    VECTOR(EdgeOrigin) edges;
} Provenance;

/*
 * Fills a zeroed arrangement and provenance. The points are distinct and sorted, and each becomes a
 * vertex. The segments are sorted by `to`, and may cross, touch and overlap in any way.
 *
 * Where arcs meet, roots are appended to the points' equations. The vertices refer to those
 * equations, so the caller must hand them over to the arrangement afterwards.
 *
 * Returns false if the crossings exceed the budget, or the store fills up. The caller frees the
 * arrangement and the provenance in either case.
 */
bool sweep_arrange(Arrangement *arrangement, Provenance *provenance, PointTable *points,
                   const Segments *segments, SetStore *sets, Budget *budget);

void provenance_free(Provenance *provenance);

#endif
