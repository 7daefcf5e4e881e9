/*
 * A stock: the shapes of zones that have no index, as the host of a sifter.
 *
 * At first each group of zones is one tile, whose entries lie in a spool. A tile is divided only
 * when points fall in it, a chunk of entries at a time, so that takes bounded memory. Sieves go
 * into the shared cache under the digest of their entries, unless they fit in the stock's own
 * memory. Where neither has room, the lookup is put off.
 */
#ifndef PTLOC_PG_JOIN_STOCK_H
#define PTLOC_PG_JOIN_STOCK_H

#include "pg/join/lookup.h"

#include "base/hash.h"
#include "base/sort.h"
#include "pg/join/sieves.h"
#include "pg/join/spool.h"

typedef struct StockTile {
    uint64 last_fragment; /* its offset in the spool, plus 1; or 0 */
    uint64 weight;
    int32 srid; /* of a group: that of its zones, or -1 */
    bool has_several_srids;
    bool is_final; /* it has been divided, or no cut is worth it */
    uint8 scans;
} StockTile;

/*
 * Zones that have their own distances are grouped by those too, so that a few long ones do not
 * widen the search among all. A class spans a factor of 4.
 */
#define CLASS_CODE_BITS 9
#define DISTANCE_CLASSES (1 << (DISTANCE_CODE_BITS - CLASS_CODE_BITS))

typedef struct DistanceClasses {
    uint16 code_ends[DISTANCE_CLASSES]; /* the greatest code in each, plus 1; or 0 */
} DistanceClasses;

typedef struct Stock {
    Sieves sieves;
    const PlanSettings *settings;
    size_t budget;
    bool may_postpone;
    VECTOR(StockTile) tiles;
    Spool spool;
    PairTable groups; /* by the hash of their keys */
    uint32 group_count;
    Bounds extent;
    DistanceClasses classes;
    RangeBatch *class_batches[DISTANCE_CLASSES];
    Candidates in_class;

    /* Entries that have yet to go to their groups. */
    Bytes pending;
    SortItems pending_rows;
} Stock;

/* It keeps to about `budget` bytes of the current context, in which all calls must be made. */
Stock *stock_make(const PlanSettings *settings, size_t budget, Team *team, Counts *counts);

/* Adds the one row of a bag to a group. Once there are too many, hashes share their groups. */
void stock_add(Stock *stock, uint32 hash, const Bag *bag);

/* This comes after the last row. It publishes a stock that has a team. */
void stock_finish(Stock *stock);

/* A team's loader divides all tiles and publishes them. The others then take them. */
void stock_publish(Stock *stock);
void stock_subscribe(Stock *stock);

/* The root of a group, or NONE. */
uint32 stock_group(const Stock *stock, uint32 hash);

/*
 * As sieves_begin and sieves_find. If the zones have distances, a lookup has the hash of its keys
 * for a root. The first returns what sieves_soles does.
 */
const Candidate *stock_begin(Stock *stock, const Lookup *lookups, size_t count);
bool stock_find(Stock *stock, const Lookup *lookup, size_t place, Candidates *found);

#endif
