/* Drawing the content of a grid cell as sketches. */
#ifndef PTLOC_INDEX_GRID_LEAF_H
#define PTLOC_INDEX_GRID_LEAF_H

#include "index/grid/raster.h"

/* Any three elements fit into one sketch. */
#define LEAF_ELEMENTS_MAX (3 * LEAF_SKETCHES_MAX)

/* No leaf is fewer than 2^this ticks wide or high, or its margin would leave it unsure too often.
 */
#define LEAF_SHIFT_MIN 10

typedef VECTOR(Sketch) Sketches;

/* Appends the sketches of a grid cell that has from 1 to LEAF_ELEMENTS_MAX elements. */
void leaf_draw(Sketches *sketches, const TickView *view, const Lattice *cell, Content content);

#endif
