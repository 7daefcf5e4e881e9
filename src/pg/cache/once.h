/* Saying a thing once in a statement, however many calls and parallel workers come upon it. */
#ifndef PTLOC_PG_CACHE_ONCE_H
#define PTLOC_PG_CACHE_ONCE_H

#include "pg/server/compat.h"

typedef enum Once {
    ONCE_UNITS,
    ONCE_RELOADING,
    ONCE_COUNT
} Once;

/* True for the first caller in the client's current statement. */
bool is_first_in_statement(Once what);

#endif
