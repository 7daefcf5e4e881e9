/*
 * Branch and bound over the boxes of a coast. Boxes are entered from the nearest on, and one that
 * is more remote than the bound is skipped. The caller says what remoteness is.
 */
#ifndef PTLOC_INDEX_NEAREST_DESCENT_H
#define PTLOC_INDEX_NEAREST_DESCENT_H

#include "index/nearest/coast.h"

/* A search embeds a Descent as its first member, so that both callbacks can cast it back. */
struct Descent {
    /* Sets least[i] so that no point of box i is less remote. HUGE_VAL skips a box. */
    void (*bound_boxes)(Descent *descent, const Bounds *boxes, size_t count, double *least);

    /* Looks at an element that may be within the bound, and may lower the bound. */
    void (*visit)(Descent *descent, Element element);

    double bound;
};

void coast_descend(const Coast *coast, Descent *descent);

#endif
