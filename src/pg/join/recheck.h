/*
 * Testing a join's condition on pairs in doubt.
 *
 * Each call of a PostGIS function in a plan keeps its last shape fetched and indexed, which makes
 * it up to a thousand times as quick on a large one. A point on a border asks for several zones in
 * turn. So a join has several copies of its condition, and gives each to one zone for as long as it
 * can.
 */
#ifndef PTLOC_PG_JOIN_RECHECK_H
#define PTLOC_PG_JOIN_RECHECK_H

#include "pg/join/rows.h"
#include "pg/join/tests.h"

#define RECHECKERS_MAX 8

/* With fewer pairs in doubt than this, a join neither copies its condition nor sorts its points. */
#define RECHECKS_FEW 128

typedef struct Rechecker {
    ExprState *condition;
    uint64 zone;
    uint64 last_use;
} Rechecker;

/* A zeroed one is ready for use. */
typedef struct Recheckers {
    Rechecker each[RECHECKERS_MAX];
} Recheckers;

/* As passes_condition. */
bool recheck_pair(Recheckers *recheckers, PairTests *tests, Match zone);

/*
 * A key that brings the points together whose pairs in doubt have the same zones, or 0 if
 * none is.
 */
uint64 recheck_order(const Match *matches, size_t count);

#endif
