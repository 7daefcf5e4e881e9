/*
 * What the processes of a parallel join share. One of them loads zones that have no index, into
 * files that all then read. Their sieves are shared through the cache.
 */
#ifndef PTLOC_PG_JOIN_TEAM_H
#define PTLOC_PG_JOIN_TEAM_H

#include "pg/join/explain.h"

#include "port/atomics.h"
#include "storage/condition_variable.h"
#include "storage/sharedfileset.h"

typedef enum SpoolName {
    SPOOL_OF_ENTRIES,
    SPOOL_OF_KEPT_COLUMNS,
    SPOOL_OF_OTHER_COLUMNS
} SpoolName;

typedef struct Team {
    pg_atomic_uint64 counts[COUNTERS]; /* those of the workers that have ended */
    dsm_handle segment;
    SharedFileSet files;
    pg_atomic_uint32 stage;
    ConditionVariable loaded;
} Team;

void team_init(Team *team, dsm_segment *segment);

/* Forgets the zones. No worker is running. */
void team_restart(Team *team);

/* Returns true to the one process that is to load the zones. The others wait until it has. */
bool team_claim_loading(Team *team);
void team_end_loading(Team *team);

/* A worker hands its counts in, and the leader takes them all. */
void team_pool_counts(Team *team, Counts *own);

#endif
