/* A hash table from pairs of indexes to indexes. A zeroed table is empty and ready for use. */
#ifndef PTLOC_BASE_HASH_H
#define PTLOC_BASE_HASH_H

#include "base/vector.h"

typedef struct PairSlot {
    uint32_t first; /* NONE in a free slot */
    uint32_t second;
    uint32_t value;
} PairSlot;

typedef struct PairTable {
    VECTOR(PairSlot) slots;
    size_t used;
} PairTable;

/* The pair's value, or NONE. */
uint32_t pair_table_get(const PairTable *table, uint32_t first, uint32_t second);

void pair_table_put(PairTable *table, uint32_t first, uint32_t second, uint32_t value);

void pair_table_free(PairTable *table);

#endif
