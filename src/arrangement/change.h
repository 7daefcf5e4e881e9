/* How an arrangement differs from the one that it was edited from. Indexes are updated from this.
 */
#ifndef PTLOC_ARRANGEMENT_CHANGE_H
#define PTLOC_ARRANGEMENT_CHANGE_H

#include "arrangement/element.h"

typedef struct Change {
    const Arrangement *before;
    const Arrangement *after;

    /*
     * Of each cell before, its index after. That is NONE for a vertex or an edge that is gone, or
     * was split or merged. A face's heir is the face that has whatever of it lies outside `bounds`.
     */
    Indexes heirs[CELL_KINDS];

    /* Edges, and vertices that are or were isolated. */
    Indexes removed;
    Indexes added;

    Bounds bounds; /* holds those, and every part of a face that has not gone to its heir */

    /*
     * The vertices that were swept again, as they are numbered after. In a map with ids, covers
     * change only on their edges.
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
