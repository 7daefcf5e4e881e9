/*
 * A cache of the points where an arc meets another piece. Two pieces may become neighbours on the
 * sweep line many times, and intersecting them is costly, so it is done once.
 */
#ifndef PTLOC_ARRANGEMENT_SWEEP_INTERSECTION_CACHE_H
#define PTLOC_ARRANGEMENT_SWEEP_INTERSECTION_CACHE_H

#include "geometry/intersection.h"
#include "input/segments.h"

/* A cache is ready for use once it is zeroed and given its points and segments. */
typedef struct IntersectionCache {
    PointTable *points;
    const Segments *segments;
    PairTable known; /* two segments -> their run of `intersections`, packed */
    VECTOR(Intersection) intersections;
} IntersectionCache;

/*
 * The first point after `passed` in the interior of both segments, or NULL. It is valid until the
 * next call.
 */
const Intersection *intersection_cache_next(IntersectionCache *cache, uint32_t a, uint32_t b,
                                            const Position *passed);

void intersection_cache_free(IntersectionCache *cache);

#endif
