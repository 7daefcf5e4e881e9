/* The type exact_point as a datum. Its storage is plain, so it is never toasted. */
#ifndef PTLOC_PG_TYPES_EXACT_POINT_H
#define PTLOC_PG_TYPES_EXACT_POINT_H

#include "pg/server/compat.h"

#include "geometry/rational.h"

/* The length word and 4 bytes of zeros come first. */
#define EXACT_POINT_OFFSET 8

static inline const RationalPoint *exact_point_of_datum(Datum datum)
{
    return (const void *)((const char *)PG_DETOAST_DATUM(datum) + EXACT_POINT_OFFSET);
}

Datum exact_point_to_datum(const RationalPoint *point);

#endif
