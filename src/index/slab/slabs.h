/*
 * The index of the method `slab`: a persistent red-black tree, as in Sarnak and Tarjan, "Planar
 * point location using persistent search trees" (1986). It has O(n) size, is built in O(n log n)
 * time, and answers in O(log n) time at worst.
 *
 * Slab s holds the points that come after exactly s vertices. The edges that cross it, from bottom
 * to top, are one version of the tree. Versions share their nodes: each has one spare link, which
 * replaces one of its own from some slab on. Searches need no colours, so none are stored.
 */
#ifndef PTLOC_INDEX_SLAB_SLABS_H
#define PTLOC_INDEX_SLAB_SLABS_H

#include "index/method.h"

typedef struct SpareLink {
    uint32_t first_slab; /* NONE while the link is free */
    uint32_t side;
    uint32_t child;
} SpareLink;

typedef struct SlabNode {
    uint32_t edge;
    uint32_t child[2]; /* by Side; NONE if there is none */
    SpareLink spare;
} SlabNode;

/* The start of the index. The root of each slab follows the nodes. */
typedef struct Slabs {
    uint32_t slab_count;
    uint32_t node_count;
    uint32_t copies; /* the nodes that are not the first of their edge */
    uint32_t ply;    /* the most edges in one slab */
    SlabNode nodes[];
} Slabs;

static inline const uint32_t *slabs_roots(const Slabs *slabs)
{
    return (const void *)(slabs->nodes + slabs->node_count);
}

static inline bool slab_takes_spare(const SlabNode *node, uint32_t slab, Side side)
{
    return node->spare.first_slab <= slab && node->spare.side == side;
}

static inline uint32_t slab_child(const SlabNode *node, uint32_t slab, Side side)
{
    return slab_takes_spare(node, slab, side) ? node->spare.child : node->child[side];
}

void slabs_build(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index);

#endif
