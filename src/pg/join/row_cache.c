/* Open addressing with linear probing. */
#include "pg/join/row_cache.h"

#define FIRST_BITS 4

/* A small table is kept sparser, since a mispredicted probe then costs more than its memory. */
#define SMALL_SLOTS 32768

void row_cache_init(RowCache *cache, size_t limit)
{
    *cache = (RowCache){.shift = 64 - FIRST_BITS, .limit = Min(limit, (size_t)PG_INT32_MAX)};
    vector_fill_zero(&cache->slots, 1 << FIRST_BITS);
    vector_reserve(&cache->rows, 1);
}

void row_cache_clear(RowCache *cache)
{
    memset(cache->slots.items, 0, vector_bytes(&cache->slots));
    cache->used = cache->rows.count = 0;
}

static void grow(RowCache *cache)
{
    size_t count = cache->slots.count;
    RowSlot *old = memcpy(host_resize(NULL, count * sizeof(RowSlot)), cache->slots.items,
                          count * sizeof(RowSlot));

    vector_fill_zero(&cache->slots, 2 * count);
    cache->shift--;
    for (size_t i = 0; i < count; i++) {
        if (old[i].place != 0)
            *row_cache_slot(cache, old[i].key) = old[i];
    }
    host_free(old);
}

/* Slots and rows may each take half of the limit, and both grow by doubling. */
uint32 row_cache_add(RowCache *cache, uint64 key, bool is_rejected)
{
    size_t slots = cache->slots.count;
    bool may_grow = 4 * vector_bytes(&cache->slots) <= cache->limit;

    if (may_grow && cache->used * (slots < SMALL_SLOTS ? 4 : 2) >= slots)
        grow(cache);
    if (2 * cache->used >= cache->slots.count || 4 * cache->rows.count > cache->limit)
        row_cache_clear(cache);
    uint32 place = is_rejected ? ROW_REJECTED : (uint32)(cache->rows.count / PACKED_ROW_UNIT) + 1;

    *row_cache_slot(cache, key) = (RowSlot){key, place};
    cache->used++;
    return place;
}
