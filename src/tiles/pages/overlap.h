/* How heavily the rows of an index overlap, for the planner. */
#ifndef PTLOC_TILES_PAGES_OVERLAP_H
#define PTLOC_TILES_PAGES_OVERLAP_H

#include "tiles/pages/tree.h"

typedef struct Crowding {
    double overlap; /* how many entries have a point in their boxes, where any has; at least 1 */
    double density; /* how many lie in a unit of the chart's area there */
} Crowding;

Crowding pages_crowding(Pager *pager);

#endif
