/* Computing an arrangement by plane sweep. */
#ifndef PTLOC_SUBDIVISION_SWEEP_H
#define PTLOC_SUBDIVISION_SWEEP_H

#include "base/sets.h"
#include "subdivision/arrangement.h"

typedef struct EdgeOrigin {
    Set segments;      /* that the edge is a piece of */
    uint32_t previous; /* the edge before it along one of those, or NONE */
} EdgeOrigin;

/* How an arrangement relates to what it was made from. */
typedef struct Provenance {
    Indexes vertex_of_point;
    VECTOR(EdgeOrigin) edges;
} Provenance;

/*
 * Fills a zeroed arrangement and provenance. The points are distinct and sorted, and each becomes
 * a vertex. The segments are distinct and sorted by `to`, and may cross and overlap in any way.
 */
void sweep_arrange(Arrangement *arrangement, Provenance *provenance, const PointTable *points,
                   const Spans *segments, SetStore *sets);

#endif
