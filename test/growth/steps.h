/*
 * Counting the work that code does. For this program the core is compiled so that each basic block
 * calls a counter, and its calls of memcpy and the like are counted by the cache line. So no loop
 * escapes, whether or not it checks for interrupts. Counts are the same on every run.
 */
#ifndef PTLOC_TEST_GROWTH_STEPS_H
#define PTLOC_TEST_GROWTH_STEPS_H

#include <stddef.h>

/* The steps since the program began. The compiler does not know that its own hooks change it. */
extern volatile size_t steps_taken;

#endif
