/*
 * The sieves that a sifter holds: in the caches, where others find them too, or in its own
 * memory.
 */
#ifndef PTLOC_PG_JOIN_SIEVES_H
#define PTLOC_PG_JOIN_SIEVES_H

#include "pg/join/explain.h"

#include "pg/cache/cache.h"
#include "sieve/within.h"

typedef struct HeldSieve {
    uint32 tile;
    CachedMap *entry;
    void *block; /* if it has no entry */
} HeldSieve;

/* A host of a sifter embeds this as its first member, and sets the three fields after the first. */
typedef struct Sieves {
    Sifter sifter;
    Rule rule;
    RangeBatch ranges; /* if that measures */
    Counts *counts;
    bool is_temporary;  /* whether they must stay out of shared memory */
    bool are_transient; /* whether those that find no room there go when they are released */
    VECTOR(HeldSieve) held;
    size_t private_bytes;
    MemoryContextCallback on_reset;
} Sieves;

/* They are released with the current memory context, in which all further calls must be made. */
void sieves_init(Sieves *sieves, Rule rule);

/* The key of a sieve, from 32 bytes that name its region and entries. */
ValueKey sieve_key(const void *name);

/* Gives a tile its sieve, if that is in a cache. */
bool sieves_recall(Sieves *sieves, uint32 tile, const ValueKey *key);

/* Builds it. Without a key, it is not cached. */
void sieves_build(Sieves *sieves, uint32 tile, const ValueKey *key, const Bytes *entries);

void sieves_release(Sieves *sieves);

/*
 * As sifter_begin and sifter_find, under any rule. A lookup that is not one of the batch has the
 * place NONE.
 */

static inline void sieves_begin(Sieves *sieves, const Lookup *lookups, size_t count)
{
    if (unlikely(rule_measures(sieves->rule)))
        sifter_begin_within(&sieves->sifter, lookups, count, (Reach){.rule = sieves->rule},
                            &sieves->ranges);
    else
        sifter_begin(&sieves->sifter, lookups, count);
}

/* Keeps the soles of the lookups that have an SRID, and returns those. */
static inline const Candidate *sieves_soles(Sieves *sieves, const Lookup *lookups, size_t count,
                                            int32 srid)
{
    for (size_t i = 0; i < count; i++)
        sieves->sifter.soles[i] |= -(Candidate)(lookups[i].srid != srid);
    return sieves->sifter.soles;
}

static inline bool sieves_find(Sieves *sieves, const Lookup *lookup, size_t place,
                               Candidates *found)
{
    if (unlikely(rule_measures(sieves->rule)))
        return range_batch_gives(&sieves->ranges, place, found) ||
               sifter_find_within(&sieves->sifter, lookup, (Reach){.rule = sieves->rule}, found);
    return place == NONE ? sifter_find_alone(&sieves->sifter, lookup, found)
                         : sifter_find(&sieves->sifter, lookup, place, found);
}

#endif
