/*
 * A tiling: a k-d tree in memory, whose leaves are tiles. It only grows, so nodes keep their
 * numbers.
 */
#ifndef PTLOC_TILES_TILING_H
#define PTLOC_TILES_TILING_H

#include "index/descent.h"
#include "surface/surface.h"

/* No path in an index is longer. A leaf at this depth is not divided, however large it is. */
#define TREE_DEPTH_MAX 400

#define NODE_LEAF 2

typedef struct TileNode {
    double split;   /* a point with this coordinate belongs to the second child */
    uint32_t axis;  /* an Axis, or NODE_LEAF */
    uint32_t child; /* the first of two */
} TileNode;

/* A grid over the tiling, which names for each cell a node that holds all of it. */
typedef struct Shortcuts {
    Vec2 origin;
    Vec2 scale;
    Range lines; /* the first and the last column or row */
    uint32_t side;
    size_t known; /* how many nodes the tiling had */
    Indexes nodes;
} Shortcuts;

typedef struct Tiling {
    VECTOR(TileNode) nodes; /* the root first */
    VECTOR(Bounds) regions; /* for each node */
    Shortcuts shortcuts;
} Tiling;

/* Beyond this height a chart is far taller than its shapes, if it is not 0. */
static inline double cap_height(const Surface *surface)
{
    return fmax(surface->type->polar_height, surface->period.x / 2);
}

static inline bool region_is_cut(Bounds region, Axis axis, double split)
{
    return split > vec2_get(region.least, axis) && split < vec2_get(region.most, axis);
}

/* The first (0) or second (1) part of a region. */
static inline Bounds region_half(Bounds region, Axis axis, double split, uint32_t half)
{
    Vec2 *corner = half ? &region.least : &region.most;

    *(axis == AXIS_X ? &corner->x : &corner->y) = split;
    return region;
}

/* A tiling of one tile. Each of its vectors gets its first block now. */
void tiling_init(Tiling *tiling, const Surface *surface);

/* Adds another tree of one tile, and returns that. Only tiling_descend searches it. */
uint32_t tiling_add_root(Tiling *tiling);

/* Gives a leaf two children, and returns the first. An error leaves the tiling as it was. */
uint32_t tiling_divide(Tiling *tiling, uint32_t node, Axis axis, double split);

/* Renews the shortcuts if the tiling has outgrown them. They are quickest within those bounds. */
void tiling_prepare(Tiling *tiling, Bounds dense);

/* Finds the tile of each of up to METHOD_BATCH_MAX points of the chart. */
void tiling_find(const Tiling *tiling, const Vec2 *points, size_t count, uint32_t *tiles);

/* The same from the nodes that `tiles` has at first. */
void tiling_descend(const Tiling *tiling, const Vec2 *points, size_t count, uint32_t *tiles);

/* Visits the tiles within a descent's bound, from the nearest on. A visit may divide its tile. */
void tiling_visit(const Tiling *tiling, Descent *descent,
                  void (*visit)(void *context, uint32_t tile, const Bounds *region), void *context);

void tiling_free(Tiling *tiling);

#endif
