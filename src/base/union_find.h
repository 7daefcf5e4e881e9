/*
 * Disjoint sets of indexes (union-find), as a vector that holds the parent of each element. A
 * parent is never greater than its child, so a root is the least element of its set.
 */
#ifndef PTLOC_BASE_UNION_FIND_H
#define PTLOC_BASE_UNION_FIND_H

#include "base/vector.h"

static inline uint32_t union_find_add(Indexes *classes)
{
    uint32_t root = vector_size(classes);

    vector_push(classes, root);
    return root;
}

/* Fills an empty vector with `count` sets of one element each. */
static inline void union_find_init(Indexes *classes, uint32_t count)
{
    vector_reserve(classes, count);
    while (classes->count < count)
        union_find_add(classes);
}

static inline uint32_t union_find_root(Indexes *classes, uint32_t element)
{
    uint32_t *parent = classes->items;

    while (parent[element] != element) {
        parent[element] = parent[parent[element]];
        element = parent[element];
    }
    return element;
}

static inline void union_find_unite(Indexes *classes, uint32_t a, uint32_t b)
{
    a = union_find_root(classes, a);
    b = union_find_root(classes, b);
    classes->items[a > b ? a : b] = a > b ? b : a;
}

#endif
