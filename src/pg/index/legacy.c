/* The table of tiles has a constraint trigger that refers to its source. All triggers call
 * ptloc_follow. */
#include "pg/index/legacy.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/table.h"
#include "access/xact.h"
#include "catalog/dependency.h"
#include "catalog/pg_language.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_trigger.h"
#include "commands/trigger.h"
#include "miscadmin.h"
#include "utils/acl.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#define MAIN_TRIGGER "ptloc_lock"
#define LINK_TRIGGER "ptloc_source"

/* Only the extension or a superuser can have made a function in C. */
static bool is_follower(Oid function)
{
    HeapTuple tuple = SearchSysCache1(PROCOID, ObjectIdGetDatum(function));

    if (!HeapTupleIsValid(tuple))
        return false;
    const FormData_pg_proc *form = (const void *)GETSTRUCT(tuple);
    bool is_own =
        form->prolang == ClanguageId && strcmp(NameStr(form->proname), "ptloc_follow") == 0;

    ReleaseSysCache(tuple);
    return is_own;
}

const Trigger *legacy_main_trigger(Relation table)
{
    for (int i = 0; table->trigdesc && i < table->trigdesc->numtriggers; i++) {
        const Trigger *trigger = &table->trigdesc->triggers[i];

        if (strcmp(trigger->tgname, MAIN_TRIGGER) == 0 && trigger->tgnattr == 2 &&
            trigger->tgnargs == 2 && is_follower(trigger->tgfoid))
            return trigger;
    }
    return NULL;
}

/* The tables that have a trigger of that name which refers to another table, or to none. */
static List *tables_with_trigger(const char *name, Oid other)
{
    Relation catalog = table_open(TriggerRelationId, AccessShareLock);
    SysScanDesc scan = systable_beginscan(catalog, InvalidOid, false, NULL, 0, NULL);
    List *tables = NIL;

    for (HeapTuple tuple; (tuple = systable_getnext(scan));) {
        const FormData_pg_trigger *form = (const void *)GETSTRUCT(tuple);

        if (form->tgconstrrelid == other && strcmp(NameStr(form->tgname), name) == 0 &&
            is_follower(form->tgfoid))
            tables = lappend_oid(tables, form->tgrelid);
    }
    systable_endscan(scan);
    table_close(catalog, AccessShareLock);
    return tables;
}

List *legacy_tables(void)
{
    return tables_with_trigger(MAIN_TRIGGER, InvalidOid);
}

static bool has_columns_of_tiles(Oid table)
{
    return get_attnum(table, "key") == 1 && get_attnum(table, "map") == 2 &&
           get_attnum(table, "data") == 3;
}

static void drop(Oid catalog, Oid object)
{
    performDeletion(&(ObjectAddress){catalog, object, 0}, DROP_RESTRICT, PERFORM_DELETION_INTERNAL);
    CommandCounterIncrement();
}

bool legacy_remove(Oid table)
{
    List *stores = tables_with_trigger(LINK_TRIGGER, table);
    Relation source = table_open(table, NoLock);
    List *triggers = NIL;

    for (int i = 0; source->trigdesc && i < source->trigdesc->numtriggers; i++) {
        if (is_follower(source->trigdesc->triggers[i].tgfoid))
            triggers = lappend_oid(triggers, source->trigdesc->triggers[i].tgoid);
    }
    table_close(source, NoLock);
    for (int i = 0; i < list_length(triggers); i++)
        drop(TriggerRelationId, list_nth_oid(triggers, i));
    for (int i = 0; i < list_length(stores); i++) {
        Oid store = list_nth_oid(stores, i);

        if (store != table && has_columns_of_tiles(store) && table_ownercheck(store, GetUserId()))
            drop(RelationRelationId, store);
    }
    return triggers != NIL || stores != NIL;
}

/* Dumps of 0.3.0 create triggers that call this. It lets every change pass, and discards none. */
SQL_FUNCTION(ptloc_follow)
{
    if (!CALLED_AS_TRIGGER(fcinfo))
        elog(ERROR, "ptloc_follow was called outside a trigger");
    const TriggerData *event = (TriggerData *)fcinfo->context;

    return PointerGetDatum(TRIGGER_FIRED_BY_UPDATE(event->tg_event) ? event->tg_newtuple
                                                                    : event->tg_trigtuple);
}

/* The catalog of 0.3.0 names these two. pg_upgrade looks for them, and its event triggers call one.
 */
SQL_FUNCTION(ptloc_follow_ddl)
{
    (void)fcinfo;
    PG_RETURN_VOID();
}

SQL_FUNCTION(ptloc_tracked_tables)
{
    (void)fcinfo;
    legacy_fail_outdated();
}

void legacy_fail_outdated(void)
{
    ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
            errmsg("the extension ptloc is older than its library"),
            errhint("Run ALTER EXTENSION ptloc UPDATE."));
}
