/* The k-d tree over the leaves. It only grows, so a copy of an inner node is never out of date. */
#ifndef PTLOC_TILES_PAGES_TREE_H
#define PTLOC_TILES_PAGES_TREE_H

#include "tiles/pages/leaf.h"
#include "tiles/tiling.h"

/* A node, with what follows from the way to it. */
typedef struct Branch {
    NodeAddress address;
    uint32_t depth;
    Bounds region;
} Branch;

static inline Branch tree_root(const Pager *pager)
{
    return (Branch){{ROOT_BLOCK, 0}, 0, pager->chart};
}

static inline Branch tree_child(Branch parent, StoredNode node, uint32_t half)
{
    return (Branch){{node.block, node.slot + half},
                    parent.depth + 1,
                    region_half(parent.region, (Axis)node.axis, node.split, half)};
}

/* A copy of the last page of nodes that was read. */
typedef struct NodeReader {
    Pager *pager;
    uint32_t block; /* NO_BLOCK at first */
    TilePage page;
} NodeReader;

static inline void node_reader_init(NodeReader *reader, Pager *pager)
{
    reader->pager = pager;
    reader->block = NO_BLOCK;
}

/* A node as it is, or as it was when the reader last read its page. */
StoredNode tree_read(NodeReader *reader, Branch branch);

/* A node as it is now. If it is a leaf, this opens that too. */
StoredNode tree_open(NodeReader *reader, Branch branch, Leaf *leaf);

/* Replaces an open leaf, whose lock the caller holds, by a subtree in preorder. Frees its head. */
void tree_graft(const Leaf *leaf, Branch branch, const StoredNode *subtree);

typedef enum WalkStep {
    WALK_ON,
    WALK_AGAIN, /* the leaf has changed */
    WALK_STOP
} WalkStep;

typedef struct TreeWalk TreeWalk;

/* A walk in preorder. A caller embeds it as its first member, and sets the first four fields. */
struct TreeWalk {
    WalkStep (*visit_leaf)(TreeWalk *walk, Branch branch, Leaf *leaf);
    void (*visit_inner)(TreeWalk *walk, Branch branch, StoredNode node); /* may be NULL */
    void (*pause)(void); /* called before each leaf, with no lock held; may be NULL */
    bool locks;          /* whether each leaf is visited under its lock */
    NodeReader nodes;
    Leaf leaf;
};

/* It meets every entry that is in the index from its start to its end. Returns false if stopped. */
bool tree_walk(TreeWalk *walk, Pager *pager);

#endif
