/*
 * An approach: the point of one element that is nearest to a query point.
 *
 * It does not refer to its map, which may be a tile that is closed by the time it is compared. If
 * doubles hold the element, it keeps those, and is measured only when a glance is not enough.
 */
#ifndef PTLOC_PROXIMITY_APPROACH_H
#define PTLOC_PROXIMITY_APPROACH_H

#include "index/nearest/descent.h"
#include "surface/surface.h"

/* A query point, or one of its images. The arena holds what its approaches need. */
typedef struct Observer {
    const Metric *metric;
    Position point;
    const void *viewpoint;
    Arena *arena;
} Observer;

typedef struct Measured {
    Measure measure;
    Vec2 closest; /* in the chart, and rounded */
} Measured;

typedef struct Approach {
    const Observer *observer;
    Range remoteness;
    Vec2 from; /* a segment or a point that is as near, unless it was measured at once */
    Vec2 to;
    const Measured *measured; /* or NULL */
} Approach;

Approach approach_make(const Observer *observer, const Arrangement *arrangement, Element element,
                       Glance glance);

const Measured *approach_measure(Approach *approach);

/* -1, 0 or 1 as the first is nearer, as near or further. */
int approach_compare(Approach *a, Approach *b);

/*
 * Whether two approaches that are not measured surely end at the same vertex, from the same side.
 */
static inline bool approaches_coincide(const Approach *a, const Approach *b)
{
    return a->observer == b->observer && !a->measured && !b->measured &&
           vec2_equal(a->from, a->to) && vec2_equal(a->from, b->from) && vec2_equal(a->from, b->to);
}

/* Equal distances are reported alike. The closest point is in the chart. */
DistanceReport approach_report(Approach *approach);

#endif
