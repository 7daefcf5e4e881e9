/*
 * Reading the catalog for tracking.h. What is found is kept until any relation's definition
 * changes.
 */
#include "pg/tracking/tracking.h"

#include "access/genam.h"
#include "access/table.h"
#include "catalog/pg_depend.h"
#include "catalog/pg_inherits.h"
#include "catalog/pg_language.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_trigger.h"
#include "catalog/pg_type.h"
#include "commands/trigger.h"
#include "miscadmin.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/inval.h"
#include "utils/lsyscache.h"
#include "utils/rls.h"
#include "utils/syscache.h"

#include "pg/types/zone_id.h"

#define WRITES (TRIGGER_TYPE_INSERT | TRIGGER_TYPE_UPDATE | TRIGGER_TYPE_DELETE)
#define OLD_ROWS "OLD TABLE AS old_rows "
#define NEW_ROWS "NEW TABLE AS new_rows "

/* The most tables whose tracking is remembered. */
#define KNOWN_MAX 16

/*
 * Logical replication fires only the triggers for each row, and gives them no transition tables.
 * That they ask for those also keeps the source from becoming a partition or a child, whose
 * parent's statements would pass it by.
 */
const TriggerKind TRIGGER_KINDS[] = {
    {LOCK_TRIGGER, false, TRIGGER_TYPE_BEFORE | WRITES, TRIGGER_FIRES_ALWAYS,
     "BEFORE INSERT OR DELETE OR UPDATE OF", ""},
    {"ptloc_insert", false, TRIGGER_TYPE_INSERT, TRIGGER_FIRES_ALWAYS, "AFTER INSERT",
     "REFERENCING " NEW_ROWS},
    {"ptloc_update", false, TRIGGER_TYPE_UPDATE, TRIGGER_FIRES_ALWAYS, "AFTER UPDATE",
     "REFERENCING " OLD_ROWS NEW_ROWS},
    {"ptloc_delete", false, TRIGGER_TYPE_DELETE, TRIGGER_FIRES_ALWAYS, "AFTER DELETE",
     "REFERENCING " OLD_ROWS},
    {"ptloc_truncate", false, TRIGGER_TYPE_TRUNCATE, TRIGGER_FIRES_ALWAYS, "AFTER TRUNCATE", ""},
    {"ptloc_replica_insert", false, TRIGGER_TYPE_ROW | TRIGGER_TYPE_INSERT,
     TRIGGER_FIRES_ON_REPLICA, "AFTER INSERT", "REFERENCING " NEW_ROWS "FOR EACH ROW"},
    {"ptloc_replica_update", false, TRIGGER_TYPE_ROW | TRIGGER_TYPE_UPDATE,
     TRIGGER_FIRES_ON_REPLICA, "AFTER UPDATE", "REFERENCING " OLD_ROWS NEW_ROWS "FOR EACH ROW"},
    {"ptloc_replica_delete", false, TRIGGER_TYPE_ROW | TRIGGER_TYPE_DELETE,
     TRIGGER_FIRES_ON_REPLICA, "AFTER DELETE", "REFERENCING " OLD_ROWS "FOR EACH ROW"},
    {"ptloc_guard", true, TRIGGER_TYPE_ROW | TRIGGER_TYPE_BEFORE | WRITES, TRIGGER_FIRES_ALWAYS,
     "BEFORE INSERT OR UPDATE OR DELETE", "FOR EACH ROW"},
    {LINK_TRIGGER, true, TRIGGER_TYPE_ROW | TRIGGER_TYPE_DELETE, TRIGGER_FIRES_ALWAYS,
     "AFTER DELETE", "FOR EACH ROW"},
    {0}};

static Tracking known[KNOWN_MAX];
static uint64 invalidations;

static void forget(Datum argument, Oid relation)
{
    (void)argument;
    invalidations++;
    for (Tracking *each = known; each < known + KNOWN_MAX; each++) {
        if (!OidIsValid(relation) || relation == each->source || relation == each->store)
            each->source = InvalidOid;
    }
}

void tracking_init(void)
{
    CacheRegisterRelcacheCallback(forget, 0);
}

const char *qualified_name(Oid relation)
{
    return quote_qualified_identifier(get_namespace_name(get_rel_namespace(relation)),
                                      get_rel_name(relation));
}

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

const TriggerKind *trigger_kind(const Trigger *trigger)
{
    for (const TriggerKind *kind = TRIGGER_KINDS; kind->name; kind++) {
        if (strcmp(kind->name, trigger->tgname) == 0 && kind->type == trigger->tgtype &&
            !trigger->tgqual && is_follower(trigger->tgfoid))
            return kind;
    }
    return NULL;
}

const Trigger *trigger_find(Relation relation, const char *name)
{
    for (int i = 0; relation->trigdesc && i < relation->trigdesc->numtriggers; i++) {
        const Trigger *trigger = &relation->trigdesc->triggers[i];

        if (strcmp(trigger->tgname, name) == 0 && trigger_kind(trigger))
            return trigger;
    }
    return NULL;
}

/* The table of a trigger, if that is a link to the source. */
static Oid store_of_link(Oid trigger, Oid source)
{
    Relation catalog = table_open(TriggerRelationId, AccessShareLock);
    Oid store = InvalidOid;
    ScanKeyData key;

    ScanKeyInit(&key, Anum_pg_trigger_oid, BTEqualStrategyNumber, F_OIDEQ,
                ObjectIdGetDatum(trigger));
    SysScanDesc scan = systable_beginscan(catalog, TriggerOidIndexId, true, NULL, 1, &key);
    HeapTuple tuple = systable_getnext(scan);
    const FormData_pg_trigger *form = tuple ? (const void *)GETSTRUCT(tuple) : NULL;

    if (form && form->tgconstrrelid == source && form->tgrelid != source &&
        strcmp(NameStr(form->tgname), LINK_TRIGGER) == 0 && is_follower(form->tgfoid))
        store = form->tgrelid;
    systable_endscan(scan);
    table_close(catalog, AccessShareLock);
    return store;
}

List *tracking_stores(Oid source)
{
    Relation catalog = table_open(DependRelationId, AccessShareLock);
    ScanKeyData keys[2];
    List *stores = NIL;

    ScanKeyInit(&keys[0], Anum_pg_depend_refclassid, BTEqualStrategyNumber, F_OIDEQ,
                ObjectIdGetDatum(RelationRelationId));
    ScanKeyInit(&keys[1], Anum_pg_depend_refobjid, BTEqualStrategyNumber, F_OIDEQ,
                ObjectIdGetDatum(source));
    SysScanDesc scan =
        systable_beginscan(catalog, DependReferenceIndexId, true, NULL, lengthof(keys), keys);

    for (HeapTuple tuple; (tuple = systable_getnext(scan));) {
        const FormData_pg_depend *form = (const void *)GETSTRUCT(tuple);
        Oid store =
            form->classid == TriggerRelationId ? store_of_link(form->objid, source) : InvalidOid;

        if (OidIsValid(store))
            stores = list_append_unique_oid(stores, store);
    }
    systable_endscan(scan);
    table_close(catalog, AccessShareLock);
    return stores;
}

/* A label must come out the same when its row is removed, whatever the settings are by then. */
void rules_set_naming(Rules *rules, Oid id_type)
{
    Oid type = getBaseType(id_type);
    IdReader reader;

    id_reader_init(&reader, type, CurrentMemoryContext);
    rules->naming = reader.naming;
    rules->labels_have_ids =
        reader.naming == NAMING_IDS || type == NUMERICOID || type == FLOAT4OID || type == FLOAT8OID;
    if (type == JSONOID || type == JSONBOID || type == OIDOID || type == BYTEAOID ||
        (OidIsValid(reader.convert.fn_oid) && !type_is_enum(type) &&
         func_volatile(reader.convert.fn_oid) != PROVOLATILE_IMMUTABLE))
        host_fail(FAULT_UNSUPPORTED, "Use a column of a number type, text or uuid.",
                  "a tracked table cannot have ids of type %s", format_type_be(id_type));
}

const char *tracking_obstacle(Relation source)
{
    if (source->rd_rel->relkind == RELKIND_PARTITIONED_TABLE)
        return "It is partitioned.";
    if (source->rd_rel->relkind != RELKIND_RELATION)
        return "It is not a table.";
    if (has_superclass(RelationGetRelid(source)))
        return "It is a partition, or inherits from another table.";
    if (find_inheritance_children(RelationGetRelid(source), NoLock) != NIL)
        return "Another table inherits from it.";
    return NULL;
}

static void check_triggers(Relation relation, bool is_store, Tracking *tracking)
{
    for (const TriggerKind *kind = TRIGGER_KINDS; kind->name; kind++) {
        const Trigger *trigger =
            kind->is_on_store == is_store ? trigger_find(relation, kind->name) : NULL;

        if (kind->is_on_store != is_store ||
            (trigger &&
             (trigger->tgenabled == kind->firing || trigger->tgenabled == TRIGGER_FIRES_ALWAYS)))
            continue;
        tracking->fault = trigger ? "One of ptloc's triggers is disabled."
                                  : "One of ptloc's triggers is missing.";
        tracking->is_disabled |= trigger != NULL;
    }
}

static void check_store(Relation source, Tracking *tracking)
{
    List *stores = tracking_stores(tracking->source);
    Relation store =
        list_length(stores) == 1 ? try_table_open(linitial_oid(stores), AccessShareLock) : NULL;

    if (!store) {
        tracking->fault = stores ? "Several tables claim to hold its tiles."
                                 : "The table of its tiles is missing.";
        return;
    }
    tracking->store = RelationGetRelid(store);
    check_triggers(store, true, tracking);
    if (store->rd_rel->relowner != tracking->owner)
        tracking->fault = "The table of its tiles has another owner.";
    if (store->rd_rel->relpersistence != source->rd_rel->relpersistence)
        tracking->fault =
            "It is logged, and the table of its tiles is not, or the other way round.";
    table_close(store, NoLock);
}

static bool read_tracking(Relation source, Tracking *tracking)
{
    const Trigger *lock = trigger_find(source, LOCK_TRIGGER);

    *tracking = (Tracking){.source = RelationGetRelid(source), .owner = source->rd_rel->relowner};
    if (!lock || lock->tgnattr != 2 || lock->tgnargs != 2) {
        List *stores = tracking_stores(tracking->source);

        tracking->store = list_length(stores) == 1 ? linitial_oid(stores) : InvalidOid;
        tracking->fault = "One of ptloc's triggers is missing.";
        return stores != NIL;
    }
    const char *options = pstrdup(lock->tgargs[0]);

    tracking->shape = lock->tgattr[0];
    tracking->id = lock->tgattr[1];
    if (!options_read(&tracking->rules.options, options, strlen(options)) ||
        !tracking->rules.options.surface.type->can_be_tiled)
        tracking->fault = "Its options cannot be read.";
    rules_set_naming(&tracking->rules, get_atttype(tracking->source, tracking->id));
    check_triggers(source, false, tracking);
    check_store(source, tracking);
    return true;
}

/* A second child leaves its parent's definition as it is, so children are looked for each time. */
bool tracking_find(Relation source, Tracking *tracking)
{
    Tracking *slot = &known[RelationGetRelid(source) % KNOWN_MAX];
    uint64 before = invalidations;

    if (slot->source == RelationGetRelid(source))
        *tracking = *slot;
    else if (!read_tracking(source, tracking))
        return false;
    if (!tracking->fault && invalidations == before)
        *slot = *tracking;
    if (!tracking->fault && source->rd_rel->relhassubclass)
        tracking->fault = tracking_obstacle(source);
    return true;
}

Tracking tracking_require(Relation source)
{
    Tracking tracking;

    if (!tracking_find(source, &tracking))
        ereport(
            ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
            errmsg("table \"%s\" is not tracked", RelationGetRelationName(source)),
            errhint(
                "Call ptloc_track with the table, its column of shapes and its column of ids."));
    if (tracking.fault)
        ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
                errmsg("changes to table \"%s\" are no longer followed",
                       RelationGetRelationName(source)),
                errdetail_internal("%s", tracking.fault),
                errhint(tracking.is_disabled ? "Enable the triggers again." : TRACK_AGAIN_HINT));
    return tracking;
}

bool tracking_may_read(Relation source, const Tracking *tracking, bool is_quiet)
{
    Oid table = RelationGetRelid(source);
    Oid role = GetUserId();
    bool may_select =
        pg_class_aclcheck(table, role, ACL_SELECT) == ACLCHECK_OK ||
        (tracking->shape != InvalidAttrNumber &&
         pg_attribute_aclcheck(table, tracking->shape, role, ACL_SELECT) == ACLCHECK_OK &&
         pg_attribute_aclcheck(table, tracking->id, role, ACL_SELECT) == ACLCHECK_OK);
    bool is_restricted = check_enable_rls(table, InvalidOid, true) == RLS_ENABLED;

    if (!may_select && !is_quiet)
        aclcheck_error(ACLCHECK_NO_PRIV, OBJECT_TABLE, RelationGetRelationName(source));
    if (is_restricted && !is_quiet)
        ereport(ERROR, errcode(ERRCODE_INSUFFICIENT_PRIVILEGE),
                errmsg("row-level security restricts table \"%s\", but its tiles hold all its rows",
                       RelationGetRelationName(source)),
                errhint("Build a map of the rows that you may see, with ptloc_agg."));
    return may_select && !is_restricted;
}
