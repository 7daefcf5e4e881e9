/*
 * Marks on a few elements of a long array, at two bits an element.
 *
 * A marked element's rank, the number of marks before it, is its index in a second array. That
 * gives rare elements extra data, found in constant time, at no cost to the others.
 */
#ifndef PTLOC_BASE_MARKS_H
#define PTLOC_BASE_MARKS_H

#include "base/vector.h"

typedef struct MarkWord {
    uint32_t bits;   /* one for each of 32 elements */
    uint32_t before; /* marks in earlier words */
} MarkWord;

/* The vector ends with the word that holds the last mark. */
typedef VECTOR(MarkWord) Marks;

/* Marks an element that follows every element marked so far. */
static inline void marks_add(Marks *marks, uint32_t element)
{
    while (marks->count <= element / 32) {
        MarkWord last = marks->count ? vector_last(marks) : (MarkWord){0, 0};

        vector_push(marks, (MarkWord){0, last.before + (uint32_t)__builtin_popcount(last.bits)});
    }
    assert(marks->count == element / 32 + 1 && vector_last(marks).bits >> (element % 32) == 0);
    vector_last(marks).bits |= UINT32_C(1) << (element % 32);
}

/* The first marked element from `from` on, or NONE. */
static inline uint32_t marks_next(const Marks *marks, uint32_t from)
{
    for (uint32_t word = from / 32, mask = UINT32_MAX << (from % 32); word < marks->count;
         word++, mask = UINT32_MAX) {
        if (marks->items[word].bits & mask)
            return 32 * word + (uint32_t)__builtin_ctz(marks->items[word].bits & mask);
    }
    return NONE;
}

/* The element's rank, or NONE if it has no mark. */
static inline uint32_t marks_rank(const Marks *marks, uint32_t element)
{
    if (element / 32 >= marks->count)
        return NONE;
    MarkWord word = marks->items[element / 32];
    uint32_t bit = UINT32_C(1) << (element % 32);

    if (LIKELY(!(word.bits & bit)))
        return NONE;
    return word.before + (uint32_t)__builtin_popcount(word.bits & (bit - 1));
}

#endif
