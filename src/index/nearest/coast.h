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
#include "surface/metric.h"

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

typedef struct Descent Descent;
typedef struct Coasts Coasts;

/* Searches the coast that is open. */
typedef void (*CoastSearch)(Descent *descent);

/*
 * The coasts that one search covers: a map's, those of its sheets, or those of many tiles. The
 * caller embeds this as its first member, so that the callbacks can cast it back.
 */
struct Coasts {
    /* Calls coasts_search_one for each coast that may be within the descent's bound. */
    void (*search_each)(Coasts *coasts, CoastSearch search, Descent *descent);

    /* Whether an element of the open coast counts. NULL if all do. */
    bool (*admits)(const Coasts *coasts, Element element);

    /*
     * The rank of the lowest zone on a cell of an element: the element itself, or one of its ends.
     * NULL if all the coasts number their zones alike, and those numbers are the ranks.
     */
    int64_t (*rank)(const Coasts *coasts, Element element, Cell cell);

    const Coast *coast; /* the open one */
    const Subdivision *subdivision;
};

static inline void coasts_search_one(Coasts *coasts, const Coast *coast,
                                     const Subdivision *subdivision, CoastSearch search,
                                     Descent *descent)
{
    coasts->coast = coast;
    coasts->subdivision = subdivision;
    search(descent);
    coasts->coast = NULL;
    coasts->subdivision = NULL;
}

static inline uint32_t coasts_lowest_zone(const Coasts *coasts, Cell cell)
{
    const Covers *covers = &coasts->subdivision->covers;

    return set_extreme(&covers->nodes, covers_get(covers, cell), 0);
}

static inline int64_t coasts_rank(const Coasts *coasts, Element element, Cell cell)
{
    return coasts->rank ? coasts->rank(coasts, element, cell) : coasts_lowest_zone(coasts, cell);
}

/*
 * Finds the rank of the zone nearest to an uncovered point, the lowest among equals. Returns false
 * if none is within `max_distance`, which is not negative and may be infinite.
 */
bool coasts_nearest(Coasts *coasts, const Surface *surface, const Position *point,
                    double max_distance, int64_t *rank);

/*
 * The same, but faster, as in the plane, for maps of bounded segments within `bounds` that need
 * neither `admits` nor `rank`. It returns the zone, or NONE.
 */
uint32_t coasts_nearest_in_plane(Coasts *coasts, Bounds bounds, const Position *point,
                                 double max_distance);

void coast_free(Coast *coast);

#endif
