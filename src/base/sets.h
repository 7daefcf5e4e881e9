/*
 * Sets of indexes that share their memory.
 *
 * A set is a binary trie without unary nodes (a big-endian Patricia tree), and each distinct
 * node exists once. So equal sets are equal numbers, and a set that differs from a known one in
 * one element costs O(log n) new nodes: n nested sets take O(n log n) space, not O(n^2).
 */
#ifndef PTLOC_BASE_SETS_H
#define PTLOC_BASE_SETS_H

#include "base/hash.h"

/* 0 is the empty set, 2k + 1 is {k}, and 2n + 2 is the union of node n's two halves. */
typedef uint32_t Set;

#define EMPTY_SET ((Set)0)

typedef VECTOR(Set) Sets;

/* Two sets that are not empty. Every element of the first is less than any of the second. */
typedef struct SetNode {
    Set half[2];
} SetNode;

/* Enough to read sets. A node comes after its halves. */
typedef VECTOR(SetNode) SetNodes;

typedef enum SetOperator {
    SET_UNION,
    SET_XOR
} SetOperator;

/* Enough to make sets. A zeroed store is ready for use. */
typedef struct SetStore {
    SetNodes nodes;
    Indexes blocks;       /* of each node: the range of numbers that it spans */
    PairTable interned;   /* halves -> set */
    PairTable results[2]; /* of each operation: operands -> set */
} SetStore;

static inline Set set_of(uint32_t element)
{
    return 2 * element + 1;
}

static inline Set set_of_node(uint32_t index)
{
    return 2 * index + 2;
}

static inline bool set_is_single(Set set)
{
    return set % 2 == 1;
}

static inline bool set_is_node(Set set)
{
    return set != EMPTY_SET && set % 2 == 0;
}

static inline uint32_t set_element(Set single)
{
    return single / 2;
}

static inline uint32_t set_node_index(Set node)
{
    return node / 2 - 1;
}

/* The least (end 0) or greatest (end 1) element of a set that is not empty. */
static inline uint32_t set_extreme(const SetNodes *nodes, Set set, int end)
{
    assert(set != EMPTY_SET);
    while (!set_is_single(set))
        set = nodes->items[set_node_index(set)].half[end];
    return set_element(set);
}

/* Appends the elements in ascending order. */
void set_list(const SetNodes *nodes, Set set, Indexes *elements);

Set set_combine(SetStore *store, SetOperator operation, Set a, Set b);

/* Replaces each element k of a set by images[k], and remembers the result for each node. */
typedef struct SetImage {
    SetStore *store;
    const uint32_t *images; /* ascending, for O(log n) time a node */
    Sets known;
} SetImage;

Set set_image(SetImage *image, Set set);

/* Copies sets out of a store, without the nodes that they do not use. */
typedef struct SetExport {
    const SetStore *store;
    SetNodes *nodes;
    Sets known;
} SetExport;

/* Replaces each of the sets by its copy. */
void set_export(SetExport *export, Sets *sets);

void set_store_free(SetStore *store);

#endif
