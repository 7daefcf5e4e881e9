/* The SQL functions that create and drop a table's index: ptloc_track, ptloc_untrack and
 * ptloc_migrate. */
#include "pg/index/view.h"

#include "access/genam.h"
#include "access/relation.h"
#include "access/xact.h"
#include "catalog/dependency.h"
#include "commands/defrem.h"
#include "commands/tablecmds.h"
#include "executor/spi.h"
#include "tcop/utility.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "pg/index/legacy.h"
#include "pg/types/options.h"

typedef struct Tracking {
    Oid table;
    AttrNumber shape;
    AttrNumber id;
    Jsonb *options;
} Tracking;

static Relation open_as_owner(Oid table, LOCKMODE mode)
{
    PreventCommandIfReadOnly("tracking");
    if (!table_ownercheck(table, GetUserId()))
        aclcheck_error(ACLCHECK_NOT_OWNER, OBJECT_TABLE, get_rel_name(table));
    Relation opened = relation_open_given(table, mode);
    char kind = opened->rd_rel->relkind;

    if (kind != RELKIND_RELATION && kind != RELKIND_PARTITIONED_TABLE && kind != RELKIND_MATVIEW)
        host_fail(FAULT_UNSUPPORTED, "Make it a materialized view, or build a map with ptloc_agg.",
                  "\"%s\" is not a table, and cannot be tracked", RelationGetRelationName(opened));
    CheckTableNotInUse(opened, "tracking");
    return opened;
}

/* Closes the table, and returns whether it was tracked. It tells if the shapes were in another
 * column. */
static bool untrack(Relation table, AttrNumber next_shape)
{
    Oid oid = RelationGetRelid(table);
    List *indexes = ptloc_indexes_of(table);
    bool was_tracked = false;

    relation_close(table, NoLock);
    for (int i = 0; i < list_length(indexes); i++) {
        Relation index = index_open(list_nth_oid(indexes, i), AccessShareLock);
        AttrNumber shape = index->rd_index->indkey.values[0];
        bool is_tracked = index_is_tracked(index);

        index_close(index, AccessShareLock);
        if (is_tracked && next_shape != InvalidAttrNumber && shape != InvalidAttrNumber &&
            shape != next_shape)
            ereport(
                NOTICE,
                errmsg("column \"%s\" of table \"%s\" is no longer tracked",
                       get_attname(oid, shape, false), get_rel_name(oid)),
                errhint("To index several columns, use CREATE INDEX with USING ptloc for each."));
        if (is_tracked)
            performDeletion(&(ObjectAddress){RelationRelationId, list_nth_oid(indexes, i), 0},
                            DROP_RESTRICT, 0);
        CommandCounterIncrement();
        was_tracked |= is_tracked;
    }
    return legacy_remove(oid) || was_tracked;
}

SQL_FUNCTION(ptloc_untrack)
{
    if (!untrack(open_as_owner(PG_GETARG_OID(0), AccessExclusiveLock), InvalidAttrNumber))
        ereport(NOTICE, errmsg("table \"%s\" is not tracked", get_rel_name(PG_GETARG_OID(0))));
    PG_RETURN_VOID();
}

static void append_option(void *statement, const char *name, const char *value)
{
    appendStringInfo(statement, ", %s = %s", quote_identifier(name), quote_literal_cstr(value));
}

static Options options_of(const Tracking *tracking)
{
    return options_of_json(tracking->options, &PLANE_SURFACE,
                           type_is_geography(get_atttype(tracking->table, tracking->shape)));
}

/* Returns the index. */
static Oid create_index(const Tracking *tracking, bool keeps_empty_rings)
{
    Oid table = tracking->table;
    Oid schema = get_rel_namespace(table);
    const char *name = ChooseRelationName(get_rel_name(table), NULL, "ptloc", schema, false);
    StringInfoData statement;

    if (!OidIsValid(get_index_am_oid("ptloc", true)))
        legacy_fail_outdated();
    initStringInfo(&statement);
    appendStringInfo(&statement,
                     "CREATE INDEX %s ON %s USING ptloc (%s) INCLUDE (%s) WITH (" OPTION_TRACKED
                     "%s",
                     quote_identifier(name),
                     quote_qualified_identifier(get_namespace_name(schema), get_rel_name(table)),
                     quote_identifier(get_attname(table, tracking->shape, false)),
                     quote_identifier(get_attname(table, tracking->id, false)),
                     keeps_empty_rings ? ", " OPTION_KEEPS_EMPTY_RINGS : "");
    options_json_visit(tracking->options, append_option, &statement);
    appendStringInfoChar(&statement, ')');
    SPI_connect();
    if (SPI_execute(statement.data, false, 0) != SPI_OK_UTILITY)
        elog(ERROR, "could not run: %s", statement.data);
    SPI_finish();
    CommandCounterIncrement();
    return get_relname_relid(name, schema);
}

static AttrNumber column_of(Relation table, text *given)
{
    const char *name = text_to_cstring(given);
    AttrNumber column = get_attnum(RelationGetRelid(table), name);

    if (column <= 0)
        ereport(ERROR, errcode(ERRCODE_UNDEFINED_COLUMN),
                errmsg("column \"%s\" of table \"%s\" does not exist", name,
                       RelationGetRelationName(table)),
                errhint("Give the name as it is spelt in the catalog, without quotes."));
    return column;
}

SQL_FUNCTION(ptloc_track)
{
    Relation table = open_as_owner(PG_GETARG_OID(0), ShareRowExclusiveLock);
    Tracking tracking = {.table = RelationGetRelid(table), .options = PG_GETARG_JSONB_P(3)};

    tracking.shape = column_of(table, PG_GETARG_TEXT_PP(1));
    tracking.id = column_of(table, PG_GETARG_TEXT_PP(2));
    if (tracking.shape == tracking.id)
        host_fail(FAULT_ARGUMENT, "Give the column of shapes, and then that of ids.",
                  "the shapes cannot be their own ids");
    options_of(&tracking);
    bool can_be_asked = RelationIsPopulated(table) && table_may_be_read(table);

    untrack(table, tracking.shape);
    Oid index = create_index(&tracking, false);

    if (can_be_asked) {
        PushActiveSnapshot(GetTransactionSnapshot());
        index_view_check(index);
        PopActiveSnapshot();
    }
    PG_RETURN_VOID();
}

/* Returns false if the table is not, or no longer, tracked as 0.3.0 did. */
static bool migrate(Oid oid)
{
    Relation table = try_relation_open(oid, AccessExclusiveLock);
    const Trigger *trigger =
        table && !RELATION_IS_OTHER_TEMP(table) ? legacy_main_trigger(table) : NULL;

    if (!trigger) {
        if (table)
            relation_close(table, AccessExclusiveLock);
        return false;
    }
    Tracking tracking = {
        oid, trigger->tgattr[0], trigger->tgattr[1],
        DatumGetJsonbP(DirectFunctionCall1(jsonb_in, CStringGetDatum(trigger->tgargs[1])))};

    CheckTableNotInUse(table, "tracking");
    untrack(table, InvalidAttrNumber);
    create_index(&tracking, options_of(&tracking).surface.type->ring_sense != NULL);
    return true;
}

SQL_FUNCTION(ptloc_migrate)
{
    List *tables = legacy_tables();
    int32 count = 0;

    (void)fcinfo;
    PreventCommandIfReadOnly("ptloc_migrate()");
    for (int i = 0; i < list_length(tables); i++)
        count += table_ownercheck(list_nth_oid(tables, i), GetUserId()) &&
                 migrate(list_nth_oid(tables, i));
    PG_RETURN_INT32(count);
}
