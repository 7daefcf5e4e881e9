/*
 * A single order of all elements from bottom to top, which holds in every slab (Guibas and Yao,
 * 1980).
 */
#ifndef PTLOC_ARRANGEMENT_VERTICAL_ORDER_H
#define PTLOC_ARRANGEMENT_VERTICAL_ORDER_H

#include "arrangement/element.h"

/*
 * Lists every edge and isolated vertex, in O(n log n) time. If a vertical line meets two of them,
 * the lower comes first.
 */
void list_elements_upwards(const Arrangement *arrangement, Indexes *elements);

#endif
