/*
 * A tiling: the k-d tree whose leaves are a layer's tiles, and the layer's totals. It is small, and
 * is read and written whole. The tiles themselves are kept elsewhere, under their numbers.
 */
#ifndef PTLOC_TILES_TILING_H
#define PTLOC_TILES_TILING_H

#include "map/stored.h"

/* No path is longer. A tile at this depth is not split, however large it is. */
#define TILING_DEPTH_MAX 400

#define NODE_LEAF 2

typedef struct TileNode {
    double split;   /* a point with this coordinate belongs to the second child */
    uint32_t axis;  /* an Axis, or NODE_LEAF */
    uint32_t child; /* the first of two */
} TileNode;

typedef struct Tile {
    uint64_t number; /* 0 if the tile is empty, and then nothing is kept */
    uint8_t digest[DIGEST_SIZE];
    uint64_t bytes;
    uint32_t weight;
    uint32_t debts; /* its parts that have been removed more often than added */
} Tile;

/* How many rows have an SRID. The count may be negative for a while, as a tile's may. */
typedef struct SridCount {
    int32_t srid;
    int64_t rows;
} SridCount;

typedef struct Tiling {
    Surface surface;
    VECTOR(TileNode) nodes; /* the root first; merging leaves some that it no longer leads to */
    VECTOR(Tile) tiles;     /* for each node; zeroed unless it is a leaf */
    uint64_t last_number;
    int64_t rows; /* those with a shape */
    int64_t edges;
    VECTOR(SridCount) srids;
} Tiling;

/* A node, with what follows from its place in the tree. */
typedef struct Branch {
    uint32_t node;
    uint32_t depth;
    Bounds region;
} Branch;

/* The tiling of a layer without rows. */
void tiling_init(Tiling *tiling, const Surface *surface);

Branch tiling_root(const Tiling *tiling);

/* Whether a node is one that tiling_init has divided, and that so stays divided. */
bool tiling_is_fixed(const Tiling *tiling, Branch branch);

static inline bool tiling_is_leaf(const Tiling *tiling, uint32_t node)
{
    return tiling->nodes.items[node].axis == NODE_LEAF;
}

/* The first (0) or second (1) part of a region. */
static inline Bounds region_half(Bounds region, Axis axis, double split, uint32_t half)
{
    Vec2 *corner = half ? &region.least : &region.most;

    *(axis == AXIS_X ? &corner->x : &corner->y) = split;
    return region;
}

static inline Branch tiling_child(const Tiling *tiling, Branch parent, uint32_t half)
{
    TileNode node = tiling->nodes.items[parent.node];

    return (Branch){node.child + half, parent.depth + 1,
                    region_half(parent.region, (Axis)node.axis, node.split, half)};
}

/* Gives an empty leaf two empty children. */
void tiling_divide(Tiling *tiling, uint32_t node, Axis axis, double split);

typedef VECTOR(Branch) Branches;

/* Appends the leaves under a branch, in order. */
void tiling_list_leaves(const Tiling *tiling, Branch branch, Branches *leaves);

typedef struct TilingTotals {
    uint64_t tiles; /* those that are not empty */
    uint64_t bytes;
    uint64_t debts;
} TilingTotals;

TilingTotals tiling_totals(const Tiling *tiling);

/* Counts a layer of one row, with its SRID, as added (1) or removed (-1). */
void tiling_count_row(Tiling *tiling, const Layer *row, int sign);

/*
 * The SRID of the rows and the options, or 0. Fails if they have two, and names the later as
 * `subject`.
 */
int32_t tiling_srid(const Tiling *tiling, int32_t of_options, const char *subject);

/* The stored form, which docs/format.md describes. Reading fails with FAULT_BINARY. */
void tiling_write(const Tiling *tiling, Bytes *out);
void tiling_read(Tiling *tiling, const Surface *surface, const void *data, size_t size);

void tiling_free(Tiling *tiling);

#endif
