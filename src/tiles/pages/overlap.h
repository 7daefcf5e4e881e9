/* How heavily the rows of an index overlap, for the planner. */
#ifndef PTLOC_TILES_PAGES_OVERLAP_H
#define PTLOC_TILES_PAGES_OVERLAP_H

#include "tiles/pages/tree.h"

/* About how many entries have their boxes at a point that has any. It reads a few leaves. */
double pages_overlap(Pager *pager);

#endif
