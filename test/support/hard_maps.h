/* Maps on which a method's worst case shows, and what it costs to index them. */
#ifndef PTLOC_TEST_SUPPORT_HARD_MAPS_H
#define PTLOC_TEST_SUPPORT_HARD_MAPS_H

#include "support/maps.h"

typedef enum HardMap {
    HARD_FAN,     /* thin triangles on one vertex */
    HARD_SLIVERS, /* long diagonal strips, so that most edges cross most slabs */
    HARD_DASHES,  /* horizontal segments with random ends */
    HARD_HALVES   /* triangles that halve in size down to subnormal coordinates, again and again */
} HardMap;

#define HARD_MAPS 4

void add_hard_shapes(Layer *layer, HardMap kind, int count);
void build_hard_map(Map *map, HardMap kind, int count, const Method *method);

/* Checks that an index of 8 times the shapes takes about 8 times the steps and bytes. */
void check_linear_growth(HardMap kind, const Method *method);

#endif
