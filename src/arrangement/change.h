/*
 * The difference between an arrangement and the one that it was edited from. Indexes are updated
 * from it. A Change borrows both arrangements, and owns its vectors.
 */
#ifndef PTLOC_ARRANGEMENT_CHANGE_H
#define PTLOC_ARRANGEMENT_CHANGE_H

#include "arrangement/element.h"

typedef struct Change {
    const Arrangement *before;
    const Arrangement *after;

    /*
     * The heir of each old cell: its index in the new arrangement. A vertex or an edge that is
     * gone, or was split or merged, has NONE. A face's heir is the new face that holds whatever
     * part of the old one lies outside `bounds`.
     */
    Indexes heirs[CELL_KINDS];

    /*
     * The edges and isolated vertices that only the old, or only the new, arrangement has. A vertex
     * that ceases or begins to be isolated is listed too.
     */
    Indexes removed;
    Indexes added;

    Bounds bounds; /* holds both lists, and every part of a face that has not gone to its heir */

    /*
     * The run of vertices that were swept again, by their new numbers. In a map with ids, covers
     * change only on the edges of those vertices.
     */
    Span strip;
} Change;

static inline Element change_heir(const Change *change, Element element)
{
    uint32_t heir = change->heirs[element_cell(element).kind].items[element_index(element)];

    return heir == NONE ? NONE : 2 * heir + element_is_edge(element);
}

static inline uint32_t change_heir_of_half_edge(const Change *change, uint32_t half_edge)
{
    uint32_t heir = change->heirs[CELL_EDGE].items[half_edge / 2];

    return heir == NONE ? NONE : 2 * heir + half_edge % 2;
}

/* Widens the bounds to hold an element of either arrangement. */
static inline void change_include(Change *change, const Arrangement *arrangement, Element element)
{
    Bounds bounds = element_bounds(arrangement, element);

    bounds_include(&change->bounds, bounds.least);
    bounds_include(&change->bounds, bounds.most);
}

static inline void change_free(Change *change)
{
    for (int kind = 0; kind < CELL_KINDS; kind++)
        vector_free(&change->heirs[kind]);
    vector_free(&change->removed);
    vector_free(&change->added);
    *change = (Change){0};
}

#endif
