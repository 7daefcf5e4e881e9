/* The rows that a join has fetched, or found wanting. When the cache is full, it starts again. */
#ifndef PTLOC_PG_JOIN_ROW_CACHE_H
#define PTLOC_PG_JOIN_ROW_CACHE_H

#include "pg/join/packed_row.h"

/*
 * Places count PACKED_ROW_UNITs, from 1. This one is for a row that is invisible, or
 * filtered out.
 */
#define ROW_REJECTED UINT32_MAX

typedef struct RowSlot {
    uint64 key;
    uint32 place; /* 0 in a free slot */
} RowSlot;

typedef struct RowCache {
    VECTOR(RowSlot) slots;
    int shift; /* 64 less the bits of a slot's index */
    size_t used;
    Bytes rows;
    size_t limit;
} RowCache;

/* Its memory is that of the current context. */
void row_cache_init(RowCache *cache, size_t limit);

/* Keys often come in runs, which Fibonacci hashing spreads with hardly a collision. */
static inline RowSlot *row_cache_home(const RowCache *cache, uint64 key)
{
    return &cache->slots.items[key * UINT64_C(0x9E3779B97F4A7C15) >> cache->shift];
}

static inline RowSlot *row_cache_slot(const RowCache *cache, uint64 key)
{
    RowSlot *slot = row_cache_home(cache, key);

    while (unlikely(slot->key != key) && slot->place != 0)
        slot = slot == &vector_last(&cache->slots) ? cache->slots.items : slot + 1;
    return slot;
}

/* The row at a place. It lasts until another is added. */
static inline const PackedRow *row_cache_row(const RowCache *cache, uint32 place)
{
    return place == ROW_REJECTED ? NULL
                                 : row_at(&cache->rows, (size_t)(place - 1) * PACKED_ROW_UNIT);
}

/* Returns the place for a row, which the caller then appends to `rows` unless it is rejected. */
uint32 row_cache_add(RowCache *cache, uint64 key, bool is_rejected);

void row_cache_clear(RowCache *cache);

#endif
