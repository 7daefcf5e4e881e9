/* The owners of each edge, derived from the owners of the segments that it is a piece of. */
#ifndef PTLOC_ARRANGEMENT_SWEEP_OWNERS_H
#define PTLOC_ARRANGEMENT_SWEEP_OWNERS_H

#include "arrangement/sweep/sweep.h"
#include "input/segments.h"

/* Fills zeroed `edges`, in O(log n) time for each edge and each use of a segment. */
void owners_of_edges(Owners *edges, const Owners *segments, const Provenance *provenance,
                     SetStore *sets);

#endif
