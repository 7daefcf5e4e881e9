/*
 * The one stream of chance behind scenes and probes. C leaves the order of a call's arguments
 * open, so no expression draws twice, and a seed means the same under every compiler.
 */
#ifndef PTLOC_TEST_PROPERTY_PLANE_DICE_H
#define PTLOC_TEST_PROPERTY_PLANE_DICE_H

#include "property/plane/ratio.h"

void dice_seed(uint64_t seed, const char *test, uint64_t round);

uint64_t dice_bits(void);

/* Both ends are included. */
int dice_between(int least, int most);

/* From 0 to count - 1. */
size_t dice_below(size_t count);

bool dice_one_in(int count);

/* A double from 0 up to 1, with all its bits drawn. */
Ratio dice_share(void);

/* A point whose coordinates are integers from 0 to size. */
Point dice_point(int size);

#define dice_item(list) ((list)->items[dice_below((list)->count)])
#define dice_element(array) ((array)[dice_below(sizeof(array) / sizeof((array)[0]))])

#endif
