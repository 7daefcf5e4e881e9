/*
 * Cutting parts down to what matters within a tile, without rounding anything.
 *
 * An edge that may touch the tile is kept whole. In a ring, each run of other edges becomes a
 * detour that passes the tile the same way round, by the corners of a frame just outside it. So
 * within the tile every point is covered as before.
 *
 *          .-~~-.__.-~-.                  +------------+
 *        ,' +--------+  `.                | +--------+ |
 *        a--|--o  o--|---b       =>       a-|--o  o--|-b
 *           |   \/   |                      |   \/   |
 *           +--------+                      +--------+
 *
 * Maps need only the parity of that winding. Joins need all of it, and to tell a shell from its
 * holes, so the rings of a regular row (envelope.h) keep theirs one by one.
 *
 * The result depends only on the edges that are kept and on that winding. It is the same whether a
 * part is cut at once, or for a larger tile first.
 */
#ifndef PTLOC_TILES_CLIP_H
#define PTLOC_TILES_CLIP_H

#include "tiles/bag.h"
#include "zoning/region.h"

/* Appends the parts of `source`, cut for a region. It may add corners and rows to the bag. */
void clip_parts(Bag *bag, const PartList *source, Bounds region, PartList *clipped);

/* The same for both halves of a region. */
void clip_in_two(Bag *bag, const PartList *source, Bounds region, Axis axis, double split,
                 PartList halves[2]);

#endif
