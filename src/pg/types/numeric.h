/*
 * Reading a numeric as the nearest double. The server's cast prints the number and parses the text,
 * which takes several times as long as locating the point. This gives the same bits.
 */
#ifndef PTLOC_PG_TYPES_NUMERIC_H
#define PTLOC_PG_TYPES_NUMERIC_H

#include "pg/server/compat.h"

/* Returns false unless the value is in memory, finite, and has at most about 19 digits. */
bool numeric_read_quickly(Datum datum, double *value);

#endif
