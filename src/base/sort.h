/* The project's one sort. It is stable, takes O(n log n) time at worst, and can be interrupted. */
#ifndef PTLOC_BASE_SORT_H
#define PTLOC_BASE_SORT_H

#include "base/vector.h"

/* An item stands for the caller's element `index`. A caller without a useful key sets it to 0. */
typedef struct SortItem {
    uint64_t key;
    uint32_t index;
} SortItem;

typedef VECTOR(SortItem) SortItems;

/* Orders two elements whose keys are equal. */
typedef int (*SortTiebreak)(const void *context, uint32_t a, uint32_t b);

/* Sorts by key, then by `tiebreak` unless that is NULL. */
void sort_items(SortItems *items, SortTiebreak tiebreak, const void *context);

/* Sorts indexes, and drops the repeats. */
void indexes_sort_distinct(Indexes *indexes);

/* These two make keys that sort as the numbers do. Negative zero sorts before zero. */
static inline uint64_t sort_key_of_integer(int64_t value)
{
    return (uint64_t)value ^ (UINT64_C(1) << 63);
}

static inline uint64_t sort_key_of_double(double value)
{
    uint64_t bits;

    memcpy(&bits, &value, sizeof(bits));
    return bits >> 63 ? ~bits : bits | (UINT64_C(1) << 63);
}

#endif
