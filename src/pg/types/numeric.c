/*
 * A numeric of ordinary size is a 16-bit header and digits of base 10,000, the first of which has
 * the header's weight. That is the form on disk, which pg_upgrade keeps from changing.
 */
#include "pg/types/numeric.h"

#include "utils/fmgrprotos.h"

#include "format/decimal.h"

#define FORM_BITS 0xC000
#define FORM_SHORT 0x8000
#define SHORT_IS_NEGATIVE 0x2000
#define SHORT_WEIGHT_IS_NEGATIVE 0x0040
#define SHORT_WEIGHT_BITS 0x003F

#define DIGIT_BASE 10000
#define DIGIT_PLACES 4

/* Any five digits that start with at most this fit in 64 bits. */
#define DIGITS_MAX 5
#define FIRST_OF_FIVE_MAX 1843

/* A value in a row may have a short length word, and then nothing in it is aligned. */
static inline uint16 word_at(const char *data, size_t index)
{
    uint16 word;

    memcpy(&word, data + index * sizeof(word), sizeof(word));
    return word;
}

bool numeric_read_quickly(Datum datum, double *value)
{
    Pointer number = DatumGetPointer(datum);

    if (unlikely(VARATT_IS_EXTERNAL(number) || VARATT_IS_COMPRESSED(number)))
        return false;
    const char *data = VARDATA_ANY(number);
    size_t count = VARSIZE_ANY_EXHDR(number) / sizeof(uint16) - 1;
    uint16 header = word_at(data, 0);
    uint64 integer = 0;

    if (unlikely((header & FORM_BITS) != FORM_SHORT || count > DIGITS_MAX ||
                 (count == DIGITS_MAX && word_at(data, 1) > FIRST_OF_FIVE_MAX)))
        return false;
    for (size_t i = 1; i <= count; i++)
        integer = DIGIT_BASE * integer + word_at(data, i);
    int weight = (header & SHORT_WEIGHT_BITS) - (header & SHORT_WEIGHT_IS_NEGATIVE);

    return decimal_round_quickly(integer, DIGIT_PLACES * (weight + 1 - (int64)count),
                                 header & SHORT_IS_NEGATIVE, value);
}

SQL_FUNCTION(ptloc_float8)
{
    double value;

    if (likely(numeric_read_quickly(PG_GETARG_DATUM(0), &value)))
        PG_RETURN_FLOAT8(value);
    return numeric_float8(fcinfo);
}
