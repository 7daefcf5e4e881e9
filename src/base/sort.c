/*
 * A radix sort from the most significant digit, which hands short runs and runs of equal keys to
 * a merge sort. Digits are taken from the range of keys present, so shared high bits cost nothing.
 */
#include "base/sort.h"

#define INSERTION_MAX 24
#define DIGIT_BITS_MAX 11

typedef struct Sorter {
    SortTiebreak tiebreak;
    const void *context;
} Sorter;

static inline bool precedes(const Sorter *sorter, SortItem a, SortItem b)
{
    if (a.key != b.key)
        return a.key < b.key;
    return sorter->tiebreak && sorter->tiebreak(sorter->context, a.index, b.index) < 0;
}

static void insertion_sort(const Sorter *sorter, SortItem *items, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        SortItem item = items[i];
        size_t slot = i;

        for (; slot > 0 && precedes(sorter, item, items[slot - 1]); slot--)
            items[slot] = items[slot - 1];
        items[slot] = item;
    }
}

static void merge_sort(const Sorter *sorter, SortItem *items, SortItem *spare, size_t count)
{
    if (count <= INSERTION_MAX / 4) {
        insertion_sort(sorter, items, count);
        return;
    }
    size_t half = count / 2;

    merge_sort(sorter, items, spare, half);
    merge_sort(sorter, items + half, spare, count - half);
    memcpy(spare, items, half * sizeof(SortItem));
    for (size_t left = 0, right = half, out = 0; left < half; out++) {
        check_interrupt_at(out);
        if (right < count && precedes(sorter, items[right], spare[left]))
            items[out] = items[right++];
        else
            items[out] = spare[left++];
    }
}

static int bit_length(uint64_t value)
{
    return value ? 64 - __builtin_clzll(value) : 0;
}

static void radix_sort(const Sorter *sorter, SortItem *items, SortItem *spare, size_t count)
{
    if (count <= INSERTION_MAX) {
        insertion_sort(sorter, items, count);
        return;
    }
    uint64_t least = UINT64_MAX;
    uint64_t most = 0;

    for (size_t i = 0; i < count; i++) {
        least = items[i].key < least ? items[i].key : least;
        most = items[i].key > most ? items[i].key : most;
    }
    if (least == most) {
        if (sorter->tiebreak)
            merge_sort(sorter, items, spare, count);
        return;
    }

    int digit_bits = bit_length(count) < DIGIT_BITS_MAX ? bit_length(count) : DIGIT_BITS_MAX;
    int range_bits = bit_length(most - least);
    int shift = range_bits > digit_bits ? range_bits - digit_bits : 0;
    size_t digits = ((most - least) >> shift) + 1;
    uint32_t slots[(1 << DIGIT_BITS_MAX) + 2];
    Indexes starts = {slots, digits + 2, 0};

    memset(slots, 0, vector_bytes(&starts));
    for (size_t i = 0; i < count; i++)
        slots[((items[i].key - least) >> shift) + 2]++;
    buckets_accumulate(&starts);
    for (size_t i = 0; i < count; i++) {
        check_interrupt_at(i);
        spare[slots[((items[i].key - least) >> shift) + 1]++] = items[i];
    }
    copy_interruptibly(items, spare, count * sizeof(SortItem));
    for (size_t digit = 0; digit < digits; digit++) {
        if (slots[digit + 1] - slots[digit] > 1)
            radix_sort(sorter, items + slots[digit], spare, slots[digit + 1] - slots[digit]);
    }
}

void sort_items(SortItems *items, SortTiebreak tiebreak, const void *context)
{
    Sorter sorter = {tiebreak, context};

    if (items->count <= INSERTION_MAX) {
        insertion_sort(&sorter, items->items, items->count);
        return;
    }
    SortItem *spare = host_resize(NULL, vector_bytes(items));

    radix_sort(&sorter, items->items, spare, items->count);
    host_free(spare);
}

void indexes_sort_distinct(Indexes *indexes)
{
    SortItems order = {0};

    vector_reserve(&order, indexes->count);
    for (size_t i = 0; i < indexes->count; i++)
        vector_push(&order, (SortItem){indexes->items[i], 0});
    sort_items(&order, NULL, NULL);
    indexes->count = 0;
    for (size_t i = 0; i < order.count; i++) {
        if (i == 0 || order.items[i].key != order.items[i - 1].key)
            indexes->items[indexes->count++] = (uint32_t)order.items[i].key;
    }
    vector_free(&order);
}
