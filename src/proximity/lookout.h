/* A search of the borders around a point: from the point itself, and then from its images. */
#ifndef PTLOC_PROXIMITY_LOOKOUT_H
#define PTLOC_PROXIMITY_LOOKOUT_H

#include "proximity/approach.h"
#include "proximity/zoning.h"

/* A search embeds this as its first member, and sets all but the observer and bound_boxes. */
typedef struct Lookout {
    BorderSearch search;
    const Zoning *zoning;
    Arena *arena;
    const Observer *observer; /* the one whose turn it is; it lasts as long as the arena */
} Lookout;

void lookout_search(Lookout *lookout, const Position *point);

static inline Glance lookout_glance(const Lookout *lookout, Element element)
{
    return element_glance(lookout->observer->metric, lookout->observer->viewpoint,
                          &lookout->search.subdivision->arrangement, element);
}

static inline Approach lookout_approach(const Lookout *lookout, Element element, Glance glance)
{
    return approach_make(lookout->observer, &lookout->search.subdivision->arrangement, element,
                         glance);
}

#endif
