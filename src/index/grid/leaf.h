/* Draws the content of a grid cell as sketches (sketch.h). */
#ifndef PTLOC_INDEX_GRID_LEAF_H
#define PTLOC_INDEX_GRID_LEAF_H

#include "index/grid/raster.h"

/* Any three elements fit into one sketch. */
#define LEAF_ELEMENTS_MAX (3 * LEAF_SKETCHES_MAX)

/*
 * A leaf is at least 2^LEAF_SHIFT_MIN ticks wide and high. In a smaller one, the margin would leave
 * too many points unsure.
 */
#define LEAF_SHIFT_MIN 10

typedef VECTOR(Sketch) Sketches;

/* Appends the sketches of a grid cell that has from 1 to LEAF_ELEMENTS_MAX elements. */
void leaf_draw(Sketches *sketches, const TickView *view, const Lattice *cell, Content content);

#endif
