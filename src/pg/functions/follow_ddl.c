/* The event trigger that keeps tracking up with DROP and ALTER TABLE. */
#include "pg/tracking/writer.h"

#include "access/relation.h"
#include "access/xact.h"
#include "commands/event_trigger.h"
#include "commands/trigger.h"
#include "executor/spi.h"
#include "miscadmin.h"

#include "pg/tracking/ddl.h"
#include "pg/tracking/owner.h"

/* The OIDs in the first column of a query on the event. */
static List *tables_of_event(const char *query)
{
    MemoryContext caller = CurrentMemoryContext;
    SavedRole saved = owner_begin(GetUserId());
    List *tables = NIL;
    bool is_null;

    if (SPI_execute(query, false, 0) != SPI_OK_SELECT)
        elog(ERROR, "could not run: %s", query);
    MemoryContextSwitchTo(caller);
    for (uint64 i = 0; i < SPI_processed; i++)
        tables =
            lappend_oid(tables, DatumGetObjectId(SPI_getbinval(
                                    SPI_tuptable->vals[i], SPI_tuptable->tupdesc, 1, &is_null)));
    owner_end(saved);
    return tables;
}

/*
 * A dump does not keep a store's dependency on its source, but does keep the link, which goes with
 * the source.
 */
static void drop_orphans(void)
{
    List *stores = tables_of_event(
        "SELECT c.oid FROM pg_event_trigger_dropped_objects() AS d "
        "JOIN pg_namespace n ON n.nspname = d.address_names[1] "
        "JOIN pg_class c ON c.relnamespace = n.oid AND c.relname = d.address_names[2] "
        "WHERE d.object_type = 'trigger' AND d.address_names[3] = '" LINK_TRIGGER
        "' AND NOT d.original");

    for (int i = 0; i < list_length(stores); i++)
        drop_store(list_nth_oid(stores, i));
}

/* ENABLE TRIGGER forgets when a trigger is to fire. Returns whether it had to set that again. */
static bool rearm_triggers(Oid table)
{
    bool has_rearmed = false;

    for (const TriggerKind *kind = TRIGGER_KINDS; kind->name; kind++) {
        Relation relation = relation_open(table, NoLock);
        const Trigger *trigger = trigger_find(relation, kind->name);
        bool is_due = trigger && trigger->tgenabled == TRIGGER_FIRES_ON_ORIGIN;

        relation_close(relation, NoLock);
        if (is_due)
            arm_trigger(table, kind);
        has_rearmed |= is_due;
        CommandCounterIncrement();
    }
    return has_rearmed;
}

static bool find_tracking(Oid source, Tracking *tracking)
{
    Relation relation = relation_open(source, AccessShareLock);
    bool is_found = tracking_find(relation, tracking) && OidIsValid(tracking->store);

    relation_close(relation, NoLock);
    return is_found;
}

/*
 * The store follows the source's owner. Its tiles go when a trigger is disabled, and are built
 * again when all are enabled.
 */
static void mend(Oid table)
{
    Relation relation = relation_open(table, AccessShareLock);
    const Trigger *link = trigger_find(relation, LINK_TRIGGER);
    Oid source = link && OidIsValid(link->tgconstrrelid) ? link->tgconstrrelid : table;
    Tracking tracking;

    relation_close(relation, NoLock);
    bool has_rearmed = rearm_triggers(table);

    if (!find_tracking(source, &tracking))
        return;
    if (table == source && tracking.fault)
        give_store_to_owner(&tracking);
    if (tracking.is_disabled || has_rearmed)
        store_clear(&tracking);
    if (find_tracking(source, &tracking) && !tracking.fault)
        writer_prepare(&tracking);
}

static void mend_altered(void)
{
    List *tables =
        tables_of_event("SELECT DISTINCT t.tgrelid FROM pg_event_trigger_ddl_commands() AS c JOIN "
                        "pg_trigger t ON t.tgrelid = c.objid "
                        "WHERE c.classid = 'pg_class'::regclass AND t.tgname IN ('" LOCK_TRIGGER
                        "', '" LINK_TRIGGER "')");

    for (int i = 0; i < list_length(tables); i++)
        mend(list_nth_oid(tables, i));
}

SQL_FUNCTION(ptloc_follow_ddl)
{
    static bool is_mending;

    if (!CALLED_AS_EVENT_TRIGGER(fcinfo))
        elog(ERROR, "ptloc_follow_ddl was called outside an event trigger");
    if (strcmp(((EventTriggerData *)fcinfo->context)->event, "sql_drop") == 0) {
        drop_orphans();
    } else if (!is_mending) {
        is_mending = true;
        PG_TRY();
        {
            mend_altered();
        }
        PG_CATCH();
        {
            is_mending = false;
            PG_RE_THROW();
        }
        PG_END_TRY();
        is_mending = false;
    }
    PG_RETURN_VOID();
}
