/*
 * The coast of a map: its covered edges and isolated vertices that touch an uncovered face. The
 * zone nearest to an uncovered point is always met there.
 *
 * The coast is kept as a tree of boxes, whatever the map's method.
 */
#ifndef PTLOC_INDEX_COAST_H
#define PTLOC_INDEX_COAST_H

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

void coast_free(Coast *coast);

#endif
