/*
 * Refusing a hopeless sweep early. 100,000 segments that all cross would reach the limit on edges
 * only after a minute and gigabytes of memory, although a small sample of them shows that they
 * will.
 */
#ifndef PTLOC_ARRANGEMENT_SWEEP_FORECAST_H
#define PTLOC_ARRANGEMENT_SWEEP_FORECAST_H

#include "input/segments.h"

/* A sweep may make this many forecasts, which together err with a chance below 2^-64. */
#define FORECASTS_MAX 16

/*
 * Fails if the segments are all but sure to be cut into more than LIMIT_EDGES edges. `active` lists
 * some distinct segments that may be cut far more often than the rest. The points are left as they
 * were, but their equations may move.
 */
void forecast_edges(PointTable *points, const Segments *segments, const Indexes *active);

#endif
