/* Open addressing with linear probing. The size is a power of two, and at most half is used. */
#include "base/hash.h"

#include "base/random.h"

/* The pair's slot, or the free slot where the pair belongs. */
static PairSlot *find_slot(const PairTable *table, uint32_t first, uint32_t second)
{
    size_t mask = table->slots.count - 1;

    for (size_t at = scramble((uint64_t)first << 32 | second);; at++) {
        PairSlot *slot = &table->slots.items[at & mask];

        if (slot->first == NONE || (slot->first == first && slot->second == second))
            return slot;
    }
}

static void grow(PairTable *table)
{
    PairTable grown = {.used = table->used};
    size_t size = table->slots.count ? 2 * table->slots.count : 16;

    vector_fill_none(&grown.slots, size);
    for (size_t i = 0; i < table->slots.count; i++) {
        PairSlot slot = table->slots.items[i];

        check_interrupt_at(i);
        if (slot.first != NONE)
            *find_slot(&grown, slot.first, slot.second) = slot;
    }
    pair_table_free(table);
    *table = grown;
}

uint32_t pair_table_get(const PairTable *table, uint32_t first, uint32_t second)
{
    return table->used ? find_slot(table, first, second)->value : NONE;
}

void pair_table_put(PairTable *table, uint32_t first, uint32_t second, uint32_t value)
{
    assert(first != NONE);
    if (2 * table->used >= table->slots.count)
        grow(table);
    PairSlot *slot = find_slot(table, first, second);

    table->used += slot->first == NONE;
    *slot = (PairSlot){first, second, value};
}

void pair_table_free(PairTable *table)
{
    vector_free(&table->slots);
    table->used = 0;
}
