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

#include "zoning/zoning.h"

/* One call always asks for the same kind. */
typedef enum BatchKind {
    BATCH_OF_WINNERS,
    BATCH_OF_COVERS
} BatchKind;

/* A batch of guessed points with their zones. A zeroed one is ready for use. */
typedef struct Lookahead {
    Zoning *zoning; /* the one that was searched; NULL during a rest */
    uint32 next;
    uint32 count;
    uint32 skipped;   /* guesses of this batch that no row asked for */
    uint32 undecided; /* those that a row asked for in vain */
    uint32 work;      /* what the batch has cost: its points, or the zones that it has listed */
    uint32 rest;      /* rows to let pass before the next batch */
    uint32 last_rest;
    bool has_sought_feed;
    Feed *feed;
    Vec2 points[METHOD_BATCH_MAX];
    union {
        Winner winners[METHOD_BATCH_MAX];
        CoverBatch covers;
    };
} Lookahead;

void lookahead_init(void);

/* Drops the batch, since its zoning is about to go. It then counts as one that did not pay. */
void lookahead_forget(Lookahead *ahead);

/* Bits are compared, since the executor keeps doubles in integer registers. */
static inline bool have_same_bits(Vec2 a, Vec2 b)
{
    uint64 bits[4];

    memcpy(bits, &a, sizeof(a));
    memcpy(bits + 2, &b, sizeof(b));
    return ((bits[0] ^ bits[2]) | (bits[1] ^ bits[3])) == 0;
}

/* Whether the next point of the batch is this one, as it is for most rows. */
static inline bool lookahead_is_next(const Lookahead *ahead, Vec2 at)
{
    return ahead->next < ahead->count && have_same_bits(ahead->points[ahead->next], at);
}

uint32 lookahead_advance(Lookahead *ahead, Zoning *zoning, BatchKind kind, Vec2 at,
                         const FmgrInfo *call);

/* The place of a call's point in the batch, or NONE unless a batch has decided that point. */
static inline uint32 lookahead_find(Lookahead *ahead, Zoning *zoning, BatchKind kind, Vec2 at,
                                    const FmgrInfo *call)
{
    if (ahead->rest == 0)
        return lookahead_advance(ahead, zoning, kind, at, call);
    ahead->rest--;
    return NONE;
}

#endif
