/*
 * The coast of a map: its covered edges and isolated vertices that touch an uncovered face. The
 * zone nearest to an uncovered point is always met there.
 *
 * The coast is kept as a tree of boxes, whatever the map's method.
 */
#ifndef PTLOC_INDEX_NEAREST_COAST_H
#define PTLOC_INDEX_NEAREST_COAST_H

#include "arrangement/change.h"
#include "index/box_tree.h"
#include "subdivision/subdivision.h"

/*
 * An edit strikes elements off the first tree by making them NONE. The elements that edits add go
 * into the second.
 */
typedef enum CoastTree {
    COAST_BUILT,
    COAST_ADDED,
    COAST_TREES
} CoastTree;

typedef struct Coast {
    BoxTree trees[COAST_TREES];
} Coast;

void coast_build(Coast *coast, const Subdivision *subdivision);

/* Fills a zeroed coast from the one before an edit. */
void coast_update(Coast *coast, const Coast *old, const Subdivision *subdivision,
                  const Change *change);

/* The bounds of a coast's elements, cut to the range of doubles. */
Bounds coast_bounds(const Coast *coast);

/*
 * The coasts of some subdivisions that number their zones alike, as a search sees them: one at a
 * time. A caller with more than one embeds this as its first member, so that `open` can cast it
 * back.
 */
typedef struct Coasts {
    const Coast *coast;                                  /* the open one, at first any */
    const Subdivision *subdivision;                      /* its subdivision */
    void (*open)(struct Coasts *coasts, uint32_t index); /* NULL if there is just one */
    uint32_t count;
    MapKind kind;  /* the flags of all the subdivisions */
    Bounds bounds; /* finite bounds of all the coasts */
} Coasts;

static inline void coasts_open(Coasts *coasts, uint32_t index)
{
    if (UNLIKELY(coasts->open))
        coasts->open(coasts, index);
}

/*
 * The zone nearest to a point that no subdivision covers, the lowest among equals, or NONE if none
 * is within `max_distance`, which is not negative and may be infinite.
 */
uint32_t coasts_nearest_zone(Coasts *coasts, const Position *point, double max_distance);

/* coasts_nearest_zone where they are not all plain. On the sphere, distances are in metres. */
uint32_t coasts_nearest_in_general(Coasts *coasts, const Position *point, double max_distance);

void coast_free(Coast *coast);

#endif
