/* The SQL functions ptloc_track and ptloc_untrack. */
#include "pg/tracking/writer.h"

#include "access/relation.h"
#include "access/xact.h"
#include "catalog/dependency.h"
#include "catalog/namespace.h"
#include "catalog/pg_trigger.h"
#include "commands/defrem.h"
#include "commands/tablecmds.h"
#include "commands/trigger.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "pg/tracking/ddl.h"
#include "pg/tracking/owner.h"
#include "pg/tracking/view.h"
#include "pg/types/options.h"

static Relation open_as_owner(Oid table, LOCKMODE mode)
{
    PreventCommandIfReadOnly("tracking");
    if (!table_ownercheck(table, GetUserId()))
        aclcheck_error(ACLCHECK_NOT_OWNER, OBJECT_TABLE, get_rel_name(table));
    return source_open(table, mode);
}

/* Closes the table. Returns whether there was anything to remove. */
static bool untrack(Relation source)
{
    List *stores = tracking_stores(RelationGetRelid(source));
    List *triggers = NIL;

    for (const TriggerKind *kind = TRIGGER_KINDS; kind->name; kind++) {
        const Trigger *trigger = kind->is_on_store ? NULL : trigger_find(source, kind->name);

        triggers = trigger ? lappend_oid(triggers, trigger->tgoid) : triggers;
    }
    CheckTableNotInUse(source, "tracking");
    relation_close(source, NoLock);
    for (int i = 0; i < list_length(triggers); i++)
        drop_object(TriggerRelationId, list_nth_oid(triggers, i));
    for (int i = 0; i < list_length(stores); i++)
        drop_store(list_nth_oid(stores, i));
    return triggers != NIL || stores != NIL;
}

SQL_FUNCTION(ptloc_untrack)
{
    if (!untrack(open_as_owner(PG_GETARG_OID(0), AccessExclusiveLock)))
        ereport(NOTICE, errmsg("table \"%s\" is not tracked", get_rel_name(PG_GETARG_OID(0))));
    PG_RETURN_VOID();
}

static AttrNumber column_of(Relation source, const char *name)
{
    AttrNumber column = get_attnum(RelationGetRelid(source), name);

    if (column <= 0)
        ereport(ERROR, errcode(ERRCODE_UNDEFINED_COLUMN),
                errmsg("column \"%s\" of table \"%s\" does not exist", name,
                       RelationGetRelationName(source)),
                errhint("Give the name as it is spelt in the catalog, without quotes."));
    char generated = TupleDescAttr(RelationGetDescr(source), column - 1)->attgenerated;

    if (generated && generated != ATTRIBUTE_GENERATED_STORED)
        host_fail(FAULT_UNSUPPORTED, "Make it a stored column.", "column \"%s\" is virtual", name);
    return column;
}

/* The tracking that is asked for, checked but not yet made. */
static Tracking plan_tracking(Relation source, const char *shape, const char *id, Jsonb *options)
{
    Tracking tracking = {.source = RelationGetRelid(source), .owner = source->rd_rel->relowner};
    const char *obstacle = tracking_obstacle(source);
    ShapeReader reader;

    if (obstacle)
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("\"%s\" cannot be tracked", RelationGetRelationName(source)),
                errdetail_internal("%s", obstacle),
                errhint("Copy its shapes into a plain table, or build a map with ptloc_agg."));
    tracking.shape = column_of(source, shape);
    tracking.id = column_of(source, id);
    if (tracking.shape == tracking.id)
        host_fail(FAULT_ARGUMENT, "Give the column of shapes, and then that of ids.",
                  "the shapes cannot be their own ids");
    shape_reader_init(&reader, get_atttype(tracking.source, tracking.shape), CurrentMemoryContext);
    tracking.rules.options = options_of_json(options, &PLANE_SURFACE, reader.is_geography);
    const SurfaceType *surface = tracking.rules.options.surface.type;

    if (!surface->can_be_tiled)
        host_fail(FAULT_UNSUPPORTED, "Build a map with ptloc_agg.",
                  "a table on %s cannot be tracked", surface->noun);
    options_require_support(&tracking.rules.options, surface->kind);
    rules_set_naming(&tracking.rules, get_atttype(tracking.source, tracking.id));
    return tracking;
}

/*
 * Row-level security without a policy keeps the tiles from everyone but their owner, whatever is
 * granted.
 */
static Oid make_store(const Tracking *tracking, const char *own_schema)
{
    Oid schema = get_rel_namespace(tracking->source);
    char persistence = get_rel_persistence(tracking->source);
    const char *name =
        ChooseRelationName(get_rel_name(tracking->source), NULL, "ptloc", schema, false);
    const char *store = quote_qualified_identifier(get_namespace_name(schema), name);

    run_statement("CREATE %s TABLE %s (key pg_catalog.bytea PRIMARY KEY, map %s.subdivision, data "
                  "pg_catalog.bytea) USING heap",
                  persistence == RELPERSISTENCE_TEMP       ? "TEMP"
                  : persistence == RELPERSISTENCE_UNLOGGED ? "UNLOGGED"
                                                           : "",
                  store, own_schema);
    run_statement("ALTER TABLE %s ALTER data SET STORAGE external, ENABLE ROW LEVEL SECURITY",
                  store);
    run_statement("COMMENT ON TABLE %s IS 'the tiles of a table that ptloc tracks'", store);
    CommandCounterIncrement();
    Oid made = get_relname_relid(name, schema);

    recordDependencyOn(&(ObjectAddress){RelationRelationId, made, 0},
                       &(ObjectAddress){RelationRelationId, tracking->source, 0}, DEPENDENCY_AUTO);
    return made;
}

static void make_trigger(const Tracking *tracking, const TriggerKind *kind, const char *own_schema,
                         Jsonb *given)
{
    Oid table = kind->is_on_store ? tracking->store : tracking->source;
    bool is_link = strcmp(kind->name, LINK_TRIGGER) == 0;
    const char *columns = "";
    const char *arguments = "";

    if (strcmp(kind->name, LOCK_TRIGGER) == 0) {
        Bytes options = {0};

        options_write(&tracking->rules.options, &options);
        vector_push(&options, '\0');
        columns = psprintf("%s, %s", quote_identifier(get_attname(table, tracking->shape, false)),
                           quote_identifier(get_attname(table, tracking->id, false)));
        arguments = psprintf("%s, %s", quote_literal_cstr(options.items),
                             quote_literal_cstr(JsonbToCString(NULL, &given->root, 0)));
    }
    run_statement("CREATE %s TRIGGER %s %s %s ON %s %s %s %s EXECUTE FUNCTION %s.ptloc_follow(%s)",
                  is_link ? "CONSTRAINT" : "", kind->name, kind->events, columns,
                  qualified_name(table), is_link ? "FROM" : "",
                  is_link ? qualified_name(tracking->source) : "", kind->manner, own_schema,
                  arguments);
    arm_trigger(table, kind);
}

/* The tiles come before the triggers, so that the event trigger finds nothing to mend. */
SQL_FUNCTION(ptloc_track)
{
    const char *own_schema =
        quote_identifier(get_namespace_name(get_func_namespace(fcinfo->flinfo->fn_oid)));
    Relation source = open_as_owner(PG_GETARG_OID(0), ShareRowExclusiveLock);
    Tracking tracking = plan_tracking(source, text_to_cstring(PG_GETARG_TEXT_PP(1)),
                                      text_to_cstring(PG_GETARG_TEXT_PP(2)), PG_GETARG_JSONB_P(3));

    untrack(source);
    tracking.store = make_store(&tracking, own_schema);
    writer_start(&tracking);
    for (const TriggerKind *kind = TRIGGER_KINDS; kind->name; kind++)
        make_trigger(&tracking, kind, own_schema, PG_GETARG_JSONB_P(3));
    give_store_to_owner(&tracking);
    PG_RETURN_VOID();
}
