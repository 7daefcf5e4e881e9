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

/* As sifter_find_alone. Its candidates are hits or in doubt. */
bool sifter_find_within(Sifter *sifter, const Lookup *lookup, Reach reach, Candidates *found);

/*
 * The same for up to METHOD_BATCH_MAX lookups, whose cache misses overlap. A batch never asks the
 * host. It leaves a lookup undecided unless that is a point with all its reach in one sieve.
 * The sifter's `soles` are then those within reach, so sifter_find must not be called.
 */
typedef struct RangeBatch {
    bool is_decided[METHOD_BATCH_MAX];
    uint32_t starts[METHOD_BATCH_MAX + 1];
    Candidates all;
    Candidates of_one;
} RangeBatch;

/* Its vectors get their first blocks now. */
void range_batch_init(RangeBatch *batch);
void range_batch_free(RangeBatch *batch);

void sifter_begin_within(Sifter *sifter, const Lookup *lookups, size_t count, Reach reach,
                         RangeBatch *batch);

/* Sets the candidates of a place in the batch, or returns false if that is undecided or NONE. */
static inline bool range_batch_gives(const RangeBatch *batch, size_t place, Candidates *found)
{
    if (place == NONE || !batch->is_decided[place])
        return false;
    found->count = 0;
    vector_append(found, batch->all.items + batch->starts[place],
                  batch->starts[place + 1] - batch->starts[place]);
    return true;
}

#endif
