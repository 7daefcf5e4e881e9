/*
 * Finding the rows within a distance of a point, as ST_DWithin has them.
 *
 * On the sphere, PostGIS also tells the inside of a polygon only to within a tolerance. So every
 * condition on a geography is one of these, if only with a distance of 0.
 */
#ifndef PTLOC_SIEVE_WITHIN_H
#define PTLOC_SIEVE_WITHIN_H

#include "sieve/sifter.h"

/* A row's number may end in a code for a distance of its own, which the lookup's is added to. */
#define DISTANCE_CODE_BITS 16

typedef struct Reach {
    Rule rule;
    bool rows_have_codes;
    uint32_t code_max; /* among those rows */
} Reach;

/* Codes keep the order of distances, which must lie from 0 to ORDINARY_MAX. */
uint32_t distance_code(double distance);

/* As sifter_find, with NONE for a lookup that has no place. Its candidates are hits or in doubt. */
bool sifter_find_within(Sifter *sifter, const Lookup *lookup, size_t place, Reach reach,
                        Candidates *found);

#endif
