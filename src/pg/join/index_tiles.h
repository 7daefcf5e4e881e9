/*
 * An index as the host of a sifter. Its candidates are TIDs, which a snapshot may or may not see.
 * So the sieve of a leaf serves every snapshot, and any role.
 */
#ifndef PTLOC_PG_JOIN_INDEX_TILES_H
#define PTLOC_PG_JOIN_INDEX_TILES_H

#include "pg/join/lookup.h"

#include "pg/index/heap.h"
#include "pg/join/sieves.h"
#include "tiles/member.h"

/* Costs are rough nanoseconds. */
typedef struct LeafAccount {
    float spent;
    bool is_sought; /* whether its sieve has been sought in the caches */
} LeafAccount;

typedef struct IndexTiles {
    Sieves sieves;
    const PlanSettings *settings;
    MemoryContext memory;
    IndexPager pager;
    Member member;
    RowFetcher *rows;
    Snapshot snapshot;
    VECTOR(LeafAccount) accounts;
    double advanced;     /* the cost of the sieves that were built before their scans had paid */
    double sieves_bytes; /* about what all would take; 0 until that is needed */
    int32 known_srid;    /* that of the last lookup */
    bool clashes;        /* whether it does so with that of a visible row */
} IndexTiles;

/* It lasts as long as the current memory context. */
IndexTiles *index_tiles_open(Relation index, RowFetcher *rows, Snapshot snapshot,
                             const PlanSettings *settings, Counts *counts);

/*
 * Whether a visible row has an SRID that clashes with a lookup's. Call this in the tiles' memory.
 */
bool index_tiles_clash(IndexTiles *tiles, const Lookup *lookup);

/* Those of the batch's soles that are the whole answer, or NULL if none is. */
const Candidate *index_tiles_soles(IndexTiles *tiles, const Lookup *lookups, size_t count);

void index_tiles_find_slowly(IndexTiles *tiles, const Lookup *lookup, size_t place,
                             Candidates *found);

/* As sieves_find. `found` has its first block already. */
static inline void index_tiles_find(IndexTiles *tiles, const Lookup *lookup, size_t place,
                                    Candidates *found)
{
    if (likely(tiles->sieves.sifter.sieves[place] && lookup->srid == tiles->known_srid &&
               !tiles->clashes && !rule_measures(tiles->sieves.rule)))
        sifter_find(&tiles->sieves.sifter, lookup, place, found);
    else
        index_tiles_find_slowly(tiles, lookup, place, found);
}

#endif
