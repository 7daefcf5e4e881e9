/*
 * Locating the points of a heap page together, when a scan reaches the first of them.
 *
 * One search waits for two or three cache misses in turn, and a batch overlaps them. The executor
 * hands over one row at a time, so the points of the rows after it are guessed (scan.h).
 *
 * This is only a memo from coordinates to zones, used for a row whose coordinates are the same. A
 * wrong guess can waste time, but cannot change an answer.
 */
#ifndef PTLOC_PG_CACHE_LOOKAHEAD_H
#define PTLOC_PG_CACHE_LOOKAHEAD_H

#include "pg/cache/scan.h"

#include "tiles/tiled_map.h"

/* A batch of guessed points with their zones. A zeroed one is ready for use. */
typedef struct Lookahead {
    const void *map; /* the Map or TiledMap that was searched; NULL during a rest */
    uint32 next;
    uint32 count;
    uint32 skipped; /* guesses of this batch that no row asked for */
    uint32 rest;    /* rows to let pass before the next batch */
    uint32 last_rest;
    bool has_sought_feed;
    Feed *feed;
    Vec2 points[METHOD_BATCH_MAX];
    union {
        uint32 zones[METHOD_BATCH_MAX];
        TileZone tile_zones[METHOD_BATCH_MAX];
    };
} Lookahead;

/*
 * Finds the zones of the batch's points in its map. Returns false if the map has no batches for
 * that.
 */
typedef bool (*BatchSearch)(Lookahead *ahead, Sought sought);

uint32 lookahead_advance(Lookahead *ahead, const void *map, BatchSearch search, Sought sought,
                         Vec2 at, const FmgrInfo *call);

/* Drops the batch of a map that is about to be released. It then counts as one that did not pay. */
static inline void lookahead_forget(Lookahead *ahead, const void *map)
{
    if (ahead->map == map)
        ahead->next = ahead->count = ahead->skipped = 0;
}

/* Bits are compared, since the executor keeps doubles in integer registers. */
static inline bool have_same_bits(Vec2 a, Vec2 b)
{
    uint64 bits[4];

    memcpy(bits, &a, sizeof(a));
    memcpy(bits + 2, &b, sizeof(b));
    return ((bits[0] ^ bits[2]) | (bits[1] ^ bits[3])) == 0;
}

/* Whether the next point of the batch is this one, as it is for most rows. */
static inline bool lookahead_is_next(const Lookahead *ahead, const void *map, Vec2 at)
{
    return ahead->next < ahead->count && ahead->map == map &&
           have_same_bits(ahead->points[ahead->next], at);
}

/* The place in the batch of the point that a call was given, or NONE. */
static inline uint32 lookahead_find(Lookahead *ahead, const void *map, BatchSearch search,
                                    Sought sought, Vec2 at, const FmgrInfo *call)
{
    if (lookahead_is_next(ahead, map, at))
        return ahead->next++;
    if (ahead->rest == 0)
        return lookahead_advance(ahead, map, search, sought, at, call);
    ahead->rest--;
    return NONE;
}

#endif
