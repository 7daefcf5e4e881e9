/*
 * Splitting a region until each part of it holds few enough corners, or splitting no longer helps.
 */
#ifndef PTLOC_TILES_SPLIT_H
#define PTLOC_TILES_SPLIT_H

#include "tiles/bag.h"
#include "tiles/tiling.h"

/* For tests. If it is not 0, it takes the place of the most corners that a tile should have. */
extern int debug_tile_corners;

/* A tile of this many corners has its map built in a few milliseconds. */
static inline size_t tile_weight_max(void)
{
    return debug_tile_corners != 0 ? (size_t)debug_tile_corners : 8192;
}

/* A splitter gets the tree in preorder. A caller embeds it as its first member. */
typedef struct Splitter Splitter;

struct Splitter {
    void (*divide)(Splitter *splitter, Axis axis, double split);
    void (*leaf)(Splitter *splitter, const Bag *bag, const PartList *parts, Bounds region);
    size_t weight_max; /* of a leaf, where splitting helps */
};

/* Splits a region at some depth of the tree. The parts must be clipped for it, and are freed. */
void split_parts(Splitter *splitter, Bag *bag, PartList *parts, Bounds region, uint32_t depth);

#endif
