/*
 * What is left of the tables that 0.3.0 tracked: enough to restore its dumps, and to find and
 * remove its triggers and its tables of tiles.
 */
#ifndef PTLOC_PG_INDEX_LEGACY_H
#define PTLOC_PG_INDEX_LEGACY_H

#include "pg/server/compat.h"

#include "utils/rel.h"

/* The trigger that lists the two columns and has the options as JSON in its second argument, or
 * NULL. */
const Trigger *legacy_main_trigger(Relation table);

static inline bool legacy_is_tracked(Relation table)
{
    return legacy_main_trigger(table) != NULL;
}

/* The tables that may have that trigger. */
List *legacy_tables(void);

/* Drops a table's triggers and its tiles, and returns whether it had any. It is locked, and not
 * open. */
bool legacy_remove(Oid table);

/* For a call through the catalog of 0.3.0 that needs a later one. */
_Noreturn void legacy_fail_outdated(void);

#endif
