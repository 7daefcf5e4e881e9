/* Reading longer numerics. */
#include "pg/types/numeric.h"

#include "utils/fmgrprotos.h"

/* Any five digits that start with at most this fit in 64 bits. */
#define DIGITS_MAX 5
#define FIRST_OF_FIVE_MAX 1843

static inline uint16 word_at(const char *data, size_t index)
{
    uint16 word;

    memcpy(&word, data + index * sizeof(word), sizeof(word));
    return word;
}

bool numeric_read_any(Datum datum, double *value)
{
    Pointer number = DatumGetPointer(datum);

    if (unlikely(VARATT_IS_EXTERNAL(number) || VARATT_IS_COMPRESSED(number)))
        return false;
    const char *data = VARDATA_ANY(number);
    size_t count = VARSIZE_ANY_EXHDR(number) / sizeof(uint16) - 1;
    uint64 integer = 0;

    if (unlikely(count > DIGITS_MAX ||
                 (count == DIGITS_MAX && word_at(data, 1) > FIRST_OF_FIVE_MAX)))
        return false;
    for (size_t i = 1; i <= count; i++)
        integer = NUMERIC_BASE * integer + word_at(data, i);
    return numeric_digits_round(word_at(data, 0), integer, (int)count, value);
}

double numeric_read(Datum datum)
{
    double value;

    return likely(numeric_read_quickly(datum, &value))
               ? value
               : DatumGetFloat8(DirectFunctionCall1(numeric_float8, datum));
}

/* The catalog of 0.3.0 names this symbol, and pg_upgrade looks for it. */
SQL_FUNCTION(ptloc_float8)
{
    PG_RETURN_FLOAT8(numeric_read(PG_GETARG_DATUM(0)));
}
