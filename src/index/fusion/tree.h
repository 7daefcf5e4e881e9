/*
 * Builds one fusion tree: 1-d over vertices, or 2-d over edges that span a slab (Zhang, Yu and Dai,
 * 2007, lemmas 1 and 2).
 *
 * From a node to a child, the number of keys falls by a factor of about LANES, or the interval that
 * they take up on one scale by about MARKS. So n keys of w bits give O(n) nodes, and a height of
 * O(log n / log LANES + w / log MARKS).
 */
#ifndef PTLOC_INDEX_FUSION_TREE_H
#define PTLOC_INDEX_FUSION_TREE_H

#include "index/fusion/fusion.h"

/* An index under construction. Children are appended before their parents. */
typedef struct Forest {
    const Arrangement *arrangement;
    Fusion header;
    Bytes *index;
} Forest;

/* A finished part of the index. */
typedef struct Branch {
    uint32_t link;
    uint32_t depth;
} Branch;

/* Keys in order, and what lies in the count + 1 gaps before, between and after them. */
typedef struct Keys {
    const Element *items;
    const Branch *gaps;
    uint32_t count;
} Keys;

/* `walls` are the vertices that bound the slab. A tree without keys is its only gap. */
Branch forest_add_tree(Forest *forest, Keys keys, Span walls);

#endif
