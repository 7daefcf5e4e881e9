/* Disjoint sets of indexes. A parent precedes its children, so a root is its tree's first element.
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

/* Fills an empty classes with roots. */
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
