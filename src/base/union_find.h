/* Disjoint sets of indexes. A parent precedes its children, so a root is its tree's first element.
 */
#ifndef PTLOC_BASE_UNION_FIND_H
#define PTLOC_BASE_UNION_FIND_H

#include "base/vector.h"

static inline uint32_t forest_add_root(Indexes *forest)
{
    uint32_t root = vector_size(forest);

    vector_push(forest, root);
    return root;
}

/* Fills an empty forest with roots. */
static inline void forest_init(Indexes *forest, uint32_t count)
{
    vector_reserve(forest, count);
    while (forest->count < count)
        forest_add_root(forest);
}

static inline uint32_t forest_root(Indexes *forest, uint32_t element)
{
    uint32_t *parent = forest->items;

    while (parent[element] != element) {
        parent[element] = parent[parent[element]];
        element = parent[element];
    }
    return element;
}

static inline void forest_unite(Indexes *forest, uint32_t a, uint32_t b)
{
    a = forest_root(forest, a);
    b = forest_root(forest, b);
    forest->items[a > b ? a : b] = a > b ? b : a;
}

#endif
