/*
 * Reading a numeric as the nearest double. The server's cast prints the number and parses the text,
 * which takes several times as long as locating the point. This gives the same bits.
 *
 * A numeric of ordinary size is a 16-bit header and digits of base 10,000, the first of which has
 * the header's weight. That is the form on disk, which pg_upgrade keeps from changing.
 */
#ifndef PTLOC_PG_TYPES_NUMERIC_H
#define PTLOC_PG_TYPES_NUMERIC_H

#include "pg/server/compat.h"

#include "format/decimal.h"

#define NUMERIC_FORM_BITS 0xC000
#define NUMERIC_FORM_SHORT 0x8000
#define NUMERIC_IS_NEGATIVE 0x2000
#define NUMERIC_WEIGHT_IS_NEGATIVE 0x0040
#define NUMERIC_WEIGHT_BITS 0x003F

#define NUMERIC_BASE UINT64_C(10000)
#define NUMERIC_DIGIT_PLACES 4

/* Rounds the digits, of which there are `count`, as an integer. */
static inline bool numeric_digits_round(uint16 header, uint64 integer, int count, double *value)
{
    int weight = (header & NUMERIC_WEIGHT_BITS) - (header & NUMERIC_WEIGHT_IS_NEGATIVE);

    return (header & NUMERIC_FORM_BITS) == NUMERIC_FORM_SHORT &&
           decimal_round_quickly(integer, (int64)NUMERIC_DIGIT_PLACES * (weight + 1 - count),
                                 header & NUMERIC_IS_NEGATIVE, value);
}

bool numeric_read_any(Datum datum, double *value);

/*
 * Returns false unless the value is in memory, finite, and has at most about 19 places. A row's
 * value of one to three digits is read without a loop, whose length would be hard to predict: its
 * last four bytes are laid over its first four. Nothing in it is aligned.
 */
ALWAYS_INLINE bool numeric_read_quickly(Datum datum, double *value)
{
#ifndef WORDS_BIGENDIAN
    const char *number = DatumGetPointer(datum);
    size_t excess = (size_t)VARSIZE_SHORT(number) - VARHDRSZ_SHORT - sizeof(uint32);
    uint32 halves[2];

    if (likely(VARATT_IS_SHORT(number) && excess <= sizeof(uint32))) {
        memcpy(&halves[0], number + VARHDRSZ_SHORT, sizeof(uint32));
        memcpy(&halves[1], number + VARHDRSZ_SHORT + excess, sizeof(uint32));
        uint64 words = halves[0] | (uint64)halves[1] << BITS_PER_BYTE * excess;
        uint64 integer = NUMERIC_BASE * NUMERIC_BASE * (uint16)(words >> 16) +
                         NUMERIC_BASE * (uint16)(words >> 32) + (words >> 48);

        return numeric_digits_round((uint16)words, integer, 3, value);
    }
#endif
    return numeric_read_any(datum, value);
}

/* Fails as the cast does for a value beyond the range of doubles. */
double numeric_read(Datum datum);

#endif
