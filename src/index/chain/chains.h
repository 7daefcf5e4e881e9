/*
 * The index of the method `chain`: separating chains (Lee and Preparata, 1977), with O(n) size, O(n
 * log n) time to build, and O(log^2 n) time to search, all at worst.
 *
 * Every chain runs from the first vertex to the last, through vertices in ascending order. Chains
 * share links but never cross, and are numbered from 1 upwards from the lowest. They are the nodes
 * of a balanced search tree. A link is stored once, in the chain through it that is nearest to the
 * root: a search that gets to any of the others already knows its side of the link.
 */
#ifndef PTLOC_INDEX_CHAIN_CHAINS_H
#define PTLOC_INDEX_CHAIN_CHAINS_H

#include "index/method.h"

/* The chains from `lowest` to `highest`, both included. It also stands for a subtree. */
typedef struct ChainRange {
    uint32_t lowest;
    uint32_t highest;
} ChainRange;

/* An edge of the arrangement, or a diagonal through one of its faces. */
typedef struct ChainLink {
    Span span;
    Cell cell;         /* that edge or face */
    ChainRange chains; /* the chains that run along it */
} ChainLink;

typedef VECTOR(ChainLink) ChainLinks;

/*
 * The start of the index. The links follow it, chain by chain and from left to right. Then come
 * the starts: chain c stores the links from starts[c - 1] up to starts[c].
 */
typedef struct ChainTree {
    uint32_t chain_count;
    uint32_t link_count;
    uint32_t diagonal_count;
    uint32_t depth; /* the most chains on any path */
} ChainTree;

static inline const ChainLink *chain_tree_links(const ChainTree *tree)
{
    return (const void *)(tree + 1);
}

static inline const uint32_t *chain_tree_starts(const ChainTree *tree)
{
    return (const void *)(chain_tree_links(tree) + tree->link_count);
}

static inline ChainRange chain_tree_all(const ChainTree *tree)
{
    return (ChainRange){1, tree->chain_count};
}

static inline bool range_is_empty(ChainRange range)
{
    return range.lowest > range.highest;
}

static inline uint32_t subtree_root(ChainRange subtree)
{
    return (subtree.lowest + subtree.highest) / 2;
}

static inline ChainRange subtree_child(ChainRange subtree, Side side)
{
    return side == BELOW ? (ChainRange){subtree.lowest, subtree_root(subtree) - 1}
                         : (ChainRange){subtree_root(subtree) + 1, subtree.highest};
}

void chain_tree_build(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index);

#endif
