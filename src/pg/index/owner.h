/* Evaluating an index's expressions as its table's owner, so that the caller lends them no rights.
 */
#ifndef PTLOC_PG_INDEX_OWNER_H
#define PTLOC_PG_INDEX_OWNER_H

#include "pg/server/compat.h"

#include "utils/rel.h"

typedef struct SavedRole {
    Oid role;
    int context;
    int settings;
} SavedRole;

/* An error undoes this too. */
SavedRole owner_begin(Relation table);
void owner_end(SavedRole saved);

#endif
