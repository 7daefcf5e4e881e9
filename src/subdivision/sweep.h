/* Computing an arrangement by plane sweep. */
#ifndef PTLOC_SUBDIVISION_SWEEP_H
#define PTLOC_SUBDIVISION_SWEEP_H

#include "base/sets.h"
#include "subdivision/arrangement.h"

/* How an arrangement relates to what it was made from. */
typedef struct Provenance {
    Indexes vertex_of_point;
    Sets segments_of_edge;
} Provenance;

/*
 * Fills a zeroed arrangement and provenance. The points are distinct and sorted, and each becomes
 * a vertex. The segments are distinct and sorted by `to`, and may cross and overlap in any way.
 */
void sweep_arrange(Arrangement *arrangement, Provenance *provenance, const PointTable *points,
                   const Spans *segments, SetStore *sets);

#endif
