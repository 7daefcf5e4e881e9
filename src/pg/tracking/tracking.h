/*
 * How the catalog says that a table is tracked. Nothing is kept by name or by OID, so a rename or a
 * restore changes nothing.
 *
 * - The trigger ptloc_lock on the source lists the two columns, and has the options as its
 * arguments.
 * - The store is a table beside the source, which holds the tiles. Its trigger ptloc_source refers
 * to the source.
 * - The source's other triggers follow its changes, and the store's other one discards what is
 * written to it by SQL.
 */
#ifndef PTLOC_PG_TRACKING_TRACKING_H
#define PTLOC_PG_TRACKING_TRACKING_H

#include "pg/server/compat.h"

#include "utils/rel.h"

#include "tiles/job.h"

#define TRACK_AGAIN_HINT "Call ptloc_track on it again."

#define LOCK_TRIGGER "ptloc_lock"
#define LINK_TRIGGER "ptloc_source"

typedef struct TriggerKind {
    const char *name;
    bool is_on_store;
    int16 type;         /* as in pg_trigger */
    char firing;        /* TRIGGER_FIRES_ALWAYS or TRIGGER_FIRES_ON_REPLICA */
    const char *events; /* the SQL before ON */
    const char *manner; /* the SQL after the table's name */
} TriggerKind;

/* All the triggers, with a NULL name last. */
extern const TriggerKind TRIGGER_KINDS[];

/* The kind of a trigger that is one of those, or NULL. */
const TriggerKind *trigger_kind(const Trigger *trigger);

/* A relation's trigger of the kind with that name, or NULL. */
const Trigger *trigger_find(Relation relation, const char *name);

typedef struct Tracking {
    Oid source;
    Oid store; /* invalid if it is missing */
    Oid owner;
    AttrNumber shape;
    AttrNumber id;
    Rules rules;
    const char *fault; /* a constant that says why the tiles cannot be trusted, or NULL */
    bool is_disabled;  /* whether that is a trigger that is switched off */
} Tracking;

void tracking_init(void);

/* Returns false if the table is not tracked at all. The caller must have locked it. */
bool tracking_find(Relation source, Tracking *tracking);

/* The same, but it fails unless the table is tracked and without a fault. */
Tracking tracking_require(Relation source);

/* Why a table cannot be tracked, or NULL. */
const char *tracking_obstacle(Relation source);

/* The stores that refer to a table. There should be one. */
List *tracking_stores(Oid source);

/* Fills in how a type's values name zones. Fails if they cannot do so in a tracked table. */
void rules_set_naming(Rules *rules, Oid id_type);

/*
 * Whether the current role may read the two columns of all rows. If not, and unless `is_quiet`, it
 * fails.
 */
bool tracking_may_read(Relation source, const Tracking *tracking, bool is_quiet);

/* A table's name for SQL, with its schema. */
const char *qualified_name(Oid relation);

#endif
