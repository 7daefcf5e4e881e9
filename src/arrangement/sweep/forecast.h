/*
 * Refusing a hopeless sweep early. 100,000 segments that all cross would reach the limit on edges
 * only after a minute and gigabytes of memory, although a small sample of them shows that they
 * will.
 */
#ifndef PTLOC_ARRANGEMENT_SWEEP_FORECAST_H
#define PTLOC_ARRANGEMENT_SWEEP_FORECAST_H

#include "input/segments.h"

/*
 * Fails if the `witnesses`, segments on distinct lines, are all but sure to be cut into more than
 * LIMIT_EDGES edges by `segments`. For a map within the limit, the chance of failing is below
 * 2^-64. The test usually takes the time of five passes over the segments. It ignores intersections
 * with arcs.
 */
void forecast_edges(const PointTable *points, const Segments *segments, const Indexes *witnesses);

#endif
