/* Dropping and altering by the server's own routines. */
#include "pg/tracking/ddl.h"

#include "access/relation.h"
#include "access/xact.h"
#include "catalog/dependency.h"
#include "commands/tablecmds.h"
#include "commands/trigger.h"

#include "pg/tracking/owner.h"
#include "pg/tracking/store.h"

void drop_object(Oid catalog, Oid object)
{
    performDeletion(&(ObjectAddress){catalog, object, 0}, DROP_RESTRICT, PERFORM_DELETION_INTERNAL);
    CommandCounterIncrement();
}

/* A table that merely has a trigger of the link's name is left alone. */
void drop_store(Oid store)
{
    Relation table = try_relation_open(store, AccessExclusiveLock);

    if (!table)
        return;
    bool is_store = trigger_find(table, "ptloc_guard") || is_shaped_as_store(table);

    relation_close(table, NoLock);
    if (is_store)
        drop_object(RelationRelationId, store);
}

void arm_trigger(Oid table, const TriggerKind *kind)
{
    run_statement("ALTER TABLE %s ENABLE %s TRIGGER %s", qualified_name(table),
                  kind->firing == TRIGGER_FIRES_ALWAYS ? "ALWAYS" : "REPLICA", kind->name);
}

void give_store_to_owner(const Tracking *tracking)
{
    ATExecChangeOwner(tracking->store, tracking->owner, true, AccessExclusiveLock);
    CommandCounterIncrement();
}
