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

/* A node joins two sets, neither empty. All elements of the first precede those of the second. */
typedef struct SetNode {
    Set half[2];
} SetNode;

/* The nodes are all that is needed to read sets. A node comes after its halves. */
typedef VECTOR(SetNode) SetNodes;

typedef enum SetOperator {
    SET_UNION,
    SET_XOR
} SetOperator;

/* A store holds what is needed to make new sets. A zeroed store is ready for use. */
typedef struct SetStore {
    SetNodes nodes;
    Indexes blocks;       /* the range of numbers that each node spans; see block_of */
    PairTable interned;   /* halves -> set */
    PairTable results[2]; /* for each operator: operands -> set */
    size_t budget;        /* the size past which the store counts as full; 0 for none */
} SetStore;

static inline size_t set_store_size(const SetStore *store)
{
    return store->nodes.count + store->results[SET_UNION].used + store->results[SET_XOR].used;
}

/* A full store still works. A loop that makes sets stops early, and its caller must ask too. */
static inline bool set_store_is_full(const SetStore *store)
{
    return UNLIKELY(store->budget != 0 && set_store_size(store) > store->budget);
}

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

/* This is one test, since whether a cover is empty is close to random. */
static inline bool set_is_node(Set set)
{
    return (set | (set == EMPTY_SET)) % 2 == 0;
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

/*
 * Appends, in ascending order, the elements of a set that another lacks, until the list has
 * `enough`. If the other is a subset, the time follows what is appended, and not the size of
 * either.
 */
void set_list_difference(const SetNodes *nodes, Set set, Set other, size_t enough,
                         Indexes *elements);

Set set_combine(SetStore *store, SetOperator operation, Set a, Set b);

/*
 * A mapping that replaces each element k of a set by images[k]. It remembers the result for each
 * node in `known`, which the caller frees.
 */
typedef struct SetImage {
    SetStore *store;
    const uint32_t *images; /* ascending, so that a node takes O(log n) time */
    Sets known;
} SetImage;

Set set_image(SetImage *image, Set set);

/*
 * A copy of sets out of a store into `nodes`, without the nodes that they do not use. The caller
 * frees `known`.
 */
typedef struct SetExport {
    const SetStore *store;
    SetNodes *nodes;
    Sets known;
} SetExport;

/* Replaces each of the sets by its copy. */
void set_export(SetExport *export, Sets *sets);

void set_store_free(SetStore *store);

#endif
