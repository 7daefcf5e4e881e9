/*
 * Running SQL as a table's owner, so that whoever has set it off needs no rights, and lends none.
 */
#ifndef PTLOC_PG_TRACKING_OWNER_H
#define PTLOC_PG_TRACKING_OWNER_H

#include "pg/server/compat.h"

#include "base/host.h"

typedef struct SavedRole {
    Oid role;
    int context;
    int settings;
} SavedRole;

/* Also connects to SPI, and leaves the memory context as it is. An error undoes it all. */
SavedRole owner_begin(Oid owner);
void owner_end(SavedRole saved);

/* Runs a statement that returns nothing, as the current role. */
void run_statement(const char *format, ...) PRINTF_LIKE(1, 2);

#endif
