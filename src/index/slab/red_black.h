/*
 * The edges on a sweep line as a red-black tree (Guibas and Sedgewick, 1978), balanced from the
 * bottom up. The tree knows no geometry, and holds only the present version. The index of slabs.h
 * keeps the past ones.
 *
 * No red node has a red child, and all paths down from a node pass equally many black ones. So the
 * height is at most 2 log2(n + 1). An update takes O(log n) time, but changes only O(1) links.
 */
#ifndef PTLOC_INDEX_SLAB_RED_BLACK_H
#define PTLOC_INDEX_SLAB_RED_BLACK_H

#include "geometry/kernel.h"

typedef struct RedBlackNode {
    uint32_t child[2]; /* by Side */
    uint32_t parent;
    bool is_red;
} RedBlackNode;

typedef struct RedBlackTree {
    VECTOR(RedBlackNode) nodes; /* the node of each edge, whether it is in the tree or not */
    uint32_t root;
    Indexes relinked; /* the edges that were given another child; the caller empties it */
} RedBlackTree;

void red_black_init(RedBlackTree *tree, uint32_t edge_count);

/* With `below` NONE, the edge becomes the lowest. */
void red_black_insert_above(RedBlackTree *tree, uint32_t edge, uint32_t below);

/* An edge that is not in the tree takes the place and colour of one that is. */
void red_black_replace(RedBlackTree *tree, uint32_t edge, uint32_t heir);

void red_black_remove(RedBlackTree *tree, uint32_t edge);
void red_black_free(RedBlackTree *tree);

#endif
