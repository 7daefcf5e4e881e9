/* The keys of the equalities beside a join's condition, for one side. */
#ifndef PTLOC_PG_JOIN_KEYS_H
#define PTLOC_PG_JOIN_KEYS_H

#include "pg/join/plan.h"

#include "executor/executor.h"

typedef struct Keys {
    int count;
    ExprState **values;
    FmgrInfo *functions;
    const List *collations;
} Keys;

/* `which` is EXPRS_POINT_KEYS or EXPRS_ZONE_KEYS. */
Keys keys_make(PlanState *node, ExprList which);

/* Returns false if a key is NULL, and so equal to none. */
bool keys_hash(const Keys *keys, ExprContext *context, uint32 *hash);

#endif
