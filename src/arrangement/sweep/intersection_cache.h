/*
 * Where an arc meets another piece. Two pieces may become neighbours on the sweep line many times,
 * and their algebra is dear, so it is done once.
 */
#ifndef PTLOC_ARRANGEMENT_SWEEP_INTERSECTION_CACHE_H
#define PTLOC_ARRANGEMENT_SWEEP_INTERSECTION_CACHE_H

#include "geometry/intersection.h"
#include "input/segments.h"

/* Zeroed and given the first two, it is ready for use. */
typedef struct IntersectionCache {
    PointTable *points;
    const Segments *segments;
    PairTable known; /* of two segments: their first intersection, times INTERSECTIONS_MAX + 1, plus
                        how many */
    VECTOR(Intersection) intersections;
} IntersectionCache;

/* The first point after `passed` inside both segments, or NULL. It is valid until the next call. */
const Intersection *intersection_cache_next(IntersectionCache *cache, uint32_t a, uint32_t b,
                                            const Position *passed);

void intersection_cache_free(IntersectionCache *cache);

#endif
