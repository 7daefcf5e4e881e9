/*
 * Branch and bound over a tree of boxes. Boxes are entered from the nearest on, and one that is
 * more remote than the bound is skipped. The caller says what remoteness is: a distance from a
 * point, or how far along a route.
 */
#ifndef PTLOC_INDEX_DESCENT_H
#define PTLOC_INDEX_DESCENT_H

#include "index/box_tree.h"

/* An array that is parallel to one of a tree. */
typedef struct Notes {
    const char *items;
    size_t item_size;
} Notes;

#define NOTES_OF(array) ((Notes){(const char *)(array), sizeof(*(array))})

typedef struct Descent Descent;

/* A search embeds a Descent as its first member, so that the callbacks can cast it back. */
struct Descent {
    /* Sets least[i] so that no point of box i is less remote. HUGE_VAL skips a box. */
    void (*bound_boxes)(const void *query, const Bounds *boxes, size_t count, double *least);
    const void *query;
    double bound;

    /* Looks at an element that may be within the bound, and may lower the bound. */
    void (*visit)(Descent *descent, const BoxItem *item, double least);

    /* Whether to enter a box that is within the bound, by its index. NULL to enter all those. */
    bool (*enters)(Descent *descent, size_t box, double least);

    /* What those two read for each box and element, if anything. It is fetched ahead. */
    Notes box_notes;
    Notes element_notes;
};

void box_tree_descend(const BoxTree *tree, const Arrangement *arrangement, Descent *descent);

#endif
