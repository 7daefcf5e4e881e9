/*
 * Locating the points of a heap page together, when a scan reaches the first of them.
 *
 * One search waits for two or three cache misses in turn, and a batch overlaps them. The executor
 * hands over one row at a time, but a point that comes straight from a table still lies in its
 * page, which the scan keeps pinned. The rows after it most likely have their points at the same
 * offset, so whatever is there is copied and searched.
 *
 * This is only a memo from coordinates to zones, used for a row whose coordinates are the same. A
 * wrong guess, a dead row or a concurrent write can waste time, but cannot change an answer.
 */
#ifndef PTLOC_PG_CACHE_LOOKAHEAD_H
#define PTLOC_PG_CACHE_LOOKAHEAD_H

#include "pg/server/compat.h"

#include "tiles/tiled_map.h"

/* A batch of guessed points with their zones. A zeroed one is ready for use. */
typedef struct Lookahead {
    const void *map; /* the Map or TiledMap that was searched; NULL during a rest */
    uint32 next;
    uint32 count;
    uint32 skipped; /* guesses of this batch that no row asked for */
    uint32 rest;    /* rows to let pass before the next batch */
    uint32 last_rest;
    Vec2 points[METHOD_BATCH_MAX];
    union {
        uint32 zones[METHOD_BATCH_MAX];
        TileZone tile_zones[METHOD_BATCH_MAX];
    };
} Lookahead;

/* Finds the zones of the batch's points in its map. Returns false if its method has no batches. */
typedef bool (*BatchSearch)(Lookahead *ahead);

uint32 lookahead_advance(Lookahead *ahead, const void *map, BatchSearch search, Vec2 at,
                         const void *place);

/* Drops the batch of a map that is about to be released. It then counts as one that did not pay. */
static inline void lookahead_forget(Lookahead *ahead, const void *map)
{
    if (ahead->map == map)
        ahead->next = ahead->count = ahead->skipped = 0;
}

/* The place in the batch of a point whose two doubles were read from `place`, or NONE. */
static inline uint32 lookahead_find(Lookahead *ahead, const void *map, BatchSearch search, Vec2 at,
                                    const void *place)
{
    if (likely(ahead->next < ahead->count && ahead->map == map &&
               vec2_equal(ahead->points[ahead->next], at)))
        return ahead->next++;
    if (ahead->rest == 0)
        return lookahead_advance(ahead, map, search, at, place);
    ahead->rest--;
    return NONE;
}

#endif
