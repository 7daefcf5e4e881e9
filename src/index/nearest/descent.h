/*
 * Branch and bound over a tree of boxes. Boxes are entered from the nearest on, and one that
 * is more remote than the bound is skipped. The caller says what remoteness is.
 */
#ifndef PTLOC_INDEX_NEAREST_DESCENT_H
#define PTLOC_INDEX_NEAREST_DESCENT_H

#include "index/nearest/coast.h"

/* An array that is parallel to one of a tree. */
typedef struct Notes {
    const char *items;
    size_t item_size;
} Notes;

#define NOTES_OF(array) ((Notes){(const char *)(array), sizeof(*(array))})

/* A search embeds a Descent as its first member, so that the callbacks can cast it back. */
struct Descent {
    /* Sets least[i] so that no point of box i is less remote. HUGE_VAL skips a box. */
    void (*bound_boxes)(Descent *descent, const Bounds *boxes, size_t count, double *least);

    /* Looks at an element that may be within the bound, and may lower the bound. */
    void (*visit)(Descent *descent, const BoxItem *item, double least);

    double bound;

    /* Whether to enter a box that is within the bound, by its index. NULL to enter all those. */
    bool (*enters)(Descent *descent, size_t box, double least);

    /* What those two read for each box and element, if anything. It is fetched ahead. */
    Notes box_notes;
    Notes element_notes;
};

/* A glance at an element. It is blind for an arc, and for an edge that reaches infinity. */
Glance element_glance(const Metric *metric, const void *viewpoint, const Arrangement *arrangement,
                      Element element);

void box_tree_descend(const BoxTree *tree, const Arrangement *arrangement, Descent *descent);

/* Descends the coast that is open. */
void coast_descend(const Coasts *coasts, Descent *descent);

#endif
