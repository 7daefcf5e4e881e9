/* One order of all elements from bottom to top, so that no slab's edges ever need sorting. */
#ifndef PTLOC_ARRANGEMENT_VERTICAL_ORDER_H
#define PTLOC_ARRANGEMENT_VERTICAL_ORDER_H

#include "arrangement/element.h"

/*
 * Lists every edge and isolated vertex, in O(n log n) time. Of two that one vertical line meets,
 * the lower comes first.
 */
void list_elements_upwards(const Arrangement *arrangement, Indexes *elements);

#endif
