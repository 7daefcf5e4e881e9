/* Choosing the index, finding its ids and its partitions, and checking the caller's rights. */
#include "pg/index/source.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/relation.h"
#include "access/sysattr.h"
#include "access/table.h"
#include "access/xact.h"
#include "catalog/index.h"
#include "catalog/partition.h"
#include "catalog/pg_inherits.h"
#include "commands/defrem.h"
#include "miscadmin.h"
#include "optimizer/optimizer.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/rls.h"
#include "utils/snapmgr.h"
#include "utils/syscache.h"

#include "pg/index/am.h"
#include "pg/index/legacy.h"
#include "pg/index/pager.h"

#define fail_unready(...)                                                                          \
    ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE), __VA_ARGS__)

Relation relation_open_given(Oid relation, LOCKMODE mode)
{
    Relation opened = try_relation_open(relation, mode);

    if (!opened)
        ereport(ERROR, errcode(ERRCODE_UNDEFINED_TABLE),
                errmsg("relation with OID %u does not exist", relation));
    if (RELATION_IS_OTHER_TEMP(opened))
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("cannot access temporary tables of other sessions"));
    return opened;
}

Oid table_of_source(Oid given)
{
    Oid table = IndexGetRelation(given, true);

    return OidIsValid(table) ? table : given;
}

static Oid method_of(Oid relation)
{
    HeapTuple tuple = SearchSysCache1(RELOID, ObjectIdGetDatum(relation));

    if (!HeapTupleIsValid(tuple))
        return InvalidOid;
    Oid method = ((const FormData_pg_class *)(const void *)GETSTRUCT(tuple))->relam;

    ReleaseSysCache(tuple);
    return method;
}

List *ptloc_indexes_of(Relation table)
{
    Oid method = get_index_am_oid("ptloc", true);
    List *all = RelationGetIndexList(table);
    List *own = NIL;

    for (int i = 0; OidIsValid(method) && i < list_length(all); i++) {
        if (method_of(list_nth_oid(all, i)) == method && get_index_isvalid(list_nth_oid(all, i)))
            own = lappend_oid(own, list_nth_oid(all, i));
    }
    list_free(all);
    return own;
}

bool index_is_tracked(Relation index)
{
    return index_options(index).is_tracked && !index->rd_rel->relispartition;
}

static _Noreturn void fail_without_index(Relation table)
{
    if (legacy_is_tracked(table))
        fail_unready(
            errmsg("table \"%s\" is tracked by the triggers of ptloc 0.3.0",
                   RelationGetRelationName(table)),
            errhint(
                "Run ALTER EXTENSION ptloc UPDATE, or after a restore, SELECT ptloc_migrate()."));
    fail_unready(errmsg("table \"%s\" has no valid ptloc index", RelationGetRelationName(table)),
                 errhint("Call ptloc_track on it, or use CREATE INDEX with USING ptloc."));
}

static Oid choose_index(Relation table)
{
    List *indexes = ptloc_indexes_of(table);
    List *tracked = NIL;
    const char *names = NULL;

    if (table->rd_rel->relkind == RELKIND_RELATION && table->rd_rel->relhassubclass &&
        find_inheritance_children(RelationGetRelid(table), NoLock) != NIL)
        fail_unready(
            errmsg("other tables inherit from table \"%s\", and its index lacks their rows",
                   RelationGetRelationName(table)),
            errhint("To ask only its own rows, give the name of the index."));
    if (indexes == NIL)
        fail_without_index(table);
    if (list_length(indexes) == 1)
        return linitial_oid(indexes);
    for (int i = 0; i < list_length(indexes); i++) {
        Relation index = index_open(list_nth_oid(indexes, i), AccessShareLock);
        const char *name = quote_identifier(RelationGetRelationName(index));

        names = names ? psprintf("%s, %s", names, name) : pstrdup(name);
        tracked = index_is_tracked(index) ? lappend_oid(tracked, RelationGetRelid(index)) : tracked;
        index_close(index, AccessShareLock);
    }
    if (list_length(tracked) != 1)
        fail_unready(errmsg("table \"%s\" has several ptloc indexes: %s",
                            RelationGetRelationName(table), names),
                     errhint("Give the name of one of them in place of the table's."));
    return linitial_oid(tracked);
}

static HeapTuple index_tuple(Oid index)
{
    HeapTuple tuple = SearchSysCache1(INDEXRELID, ObjectIdGetDatum(index));

    if (!HeapTupleIsValid(tuple))
        elog(ERROR, "cache lookup failed for index %u", index);
    return tuple;
}

AttrNumber index_id_column(Relation table, Relation index, Oid *id_index)
{
    bool is_included = IndexRelationGetNumberOfAttributes(index) > 1;
    List *others = is_included ? NIL : RelationGetIndexList(table);
    AttrNumber id =
        (AttrNumber)(is_included ? index->rd_index->indkey.values[1] : InvalidAttrNumber);
    Oid found = RelationGetRelid(index);

    for (int i = 0; id == InvalidAttrNumber && i < list_length(others); i++) {
        HeapTuple tuple = index_tuple(found = list_nth_oid(others, i));
        const FormData_pg_index *other = (const void *)GETSTRUCT(tuple);

        if (other->indisprimary && other->indisvalid && other->indnkeyatts == 1)
            id = other->indkey.values[0];
        ReleaseSysCache(tuple);
    }
    if (id_index)
        *id_index = found;
    return id;
}

/* The relation cache's form of an expression is simplified, which could run the owner's functions.
 */
static void add_columns_of(Relation index, AttrNumber field, Bitmapset **columns)
{
    bool is_null;
    Datum tree = SysCacheGetAttr(INDEXRELID, index->rd_indextuple, field, &is_null);

    if (!is_null)
        pull_varattnos(stringToNode(TextDatumGetCString(tree)), 1, columns);
}

static bool may_select(Relation table, Relation index)
{
    Oid oid = RelationGetRelid(table);
    Bitmapset *columns = NULL;

    if (pg_class_aclcheck(oid, GetUserId(), ACL_SELECT) == ACLCHECK_OK)
        return true;
    AttrNumber named[] = {index->rd_index->indkey.values[0], index_id_column(table, index, NULL)};
    bool may = true;

    for (size_t i = 0; i < lengthof(named); i++) {
        if (named[i] != InvalidAttrNumber)
            columns = bms_add_member(columns, named[i] - FirstLowInvalidHeapAttributeNumber);
    }
    add_columns_of(index, Anum_pg_index_indexprs, &columns);
    add_columns_of(index, Anum_pg_index_indpred, &columns);
    for (int member = -1; may && (member = bms_next_member(columns, member)) >= 0;) {
        AttrNumber column = (AttrNumber)(member + FirstLowInvalidHeapAttributeNumber);

        may = (column == InvalidAttrNumber
                   ? pg_attribute_aclcheck_all(oid, GetUserId(), ACL_SELECT, ACLMASK_ALL)
                   : pg_attribute_aclcheck(oid, column, GetUserId(), ACL_SELECT)) == ACLCHECK_OK;
    }
    return may && columns;
}

static bool is_restricted(Relation table)
{
    return check_enable_rls(RelationGetRelid(table), InvalidOid, true) == RLS_ENABLED;
}

bool index_may_be_read(Relation table, Relation index)
{
    return may_select(table, index) && !is_restricted(table);
}

bool table_may_be_read(Relation table)
{
    return pg_class_aclcheck(RelationGetRelid(table), GetUserId(), ACL_SELECT) == ACLCHECK_OK &&
           !is_restricted(table);
}

static void require_readable(Relation table, Relation index)
{
    if (!may_select(table, index))
        aclcheck_error(ACLCHECK_NO_PRIV, OBJECT_TABLE, RelationGetRelationName(table));
    if (is_restricted(table))
        ereport(
            ERROR, errcode(ERRCODE_INSUFFICIENT_PRIVILEGE),
            errmsg("row-level security restricts table \"%s\", but its index holds all its rows",
                   RelationGetRelationName(table)),
            errhint("Build a map of the rows that you may see, with ptloc_agg."));
    if (!RelationIsPopulated(table))
        fail_unready(errmsg("materialized view \"%s\" has not been populated",
                            RelationGetRelationName(table)),
                     errhint("Use the REFRESH MATERIALIZED VIEW command."));
}

/* A transaction may use its own index, unless others have changed rows that it still sees as they
 * were. */
static bool sees_build(TransactionId builder, Snapshot snapshot)
{
    if (!TransactionIdIsCurrentTransactionId(builder))
        return !XidInMVCCSnapshot(builder, snapshot);
    if (!IsolationUsesXactSnapshot())
        return true;
    const SnapshotData *latest = IsInParallelMode() ? NULL : GetLatestSnapshot();

    return latest && latest->xmax == snapshot->xmax && latest->xcnt == snapshot->xcnt;
}

/* Such an index has only the last version of some rows. The planner would go without it. */
static void require_old_enough(Oid index)
{
    HeapTuple tuple = index_tuple(index);
    bool needs_check = ((const FormData_pg_index *)(const void *)GETSTRUCT(tuple))->indcheckxmin;
    TransactionId builder = HeapTupleHeaderGetXmin(tuple->t_data);

    ReleaseSysCache(tuple);
    if (needs_check && !sees_build(builder, GetActiveSnapshot()))
        ereport(
            ERROR, errcode(ERRCODE_T_R_SERIALIZATION_FAILURE),
            errmsg("index \"%s\" is newer than this transaction's snapshot", get_rel_name(index)),
            errhint("The transaction might succeed if retried."));
}

static void add_member(Source *source, Relation index, AttrNumber id)
{
    IndexPager pager = index_pager(index);
    TilePage page;

    if (!RelationIsPermanent(index) && RecoveryInProgress())
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("cannot access temporary or unlogged relations during recovery"));
    if (!meta_read_for(&pager.pager, &source->options.surface, &page))
        fail_unready(errmsg("index \"%s\" was built for another surface or period than it has now",
                            RelationGetRelationName(index)),
                     errhint("REINDEX it."));
    require_old_enough(RelationGetRelid(index));
    vector_push(&source->members, (SourceMember){index->rd_index->indrelid, RelationGetRelid(index),
                                                 id, page.header.serial, page.meta.rows_since});
}

static void add_partitions(Source *source, Oid parent_table, Oid parent_index)
{
    List *partitions = find_inheritance_children(parent_table, AccessShareLock);

    check_stack_depth();
    for (int i = 0; i < list_length(partitions); i++) {
        Relation table = table_open(list_nth_oid(partitions, i), NoLock);
        Oid own = index_get_partition(table, parent_index);

        if (!OidIsValid(own))
            fail_unready(
                errmsg("partition \"%s\" has no part of index \"%s\"",
                       RelationGetRelationName(table), get_rel_name(source->index)),
                errhint("Ask the other partitions one by one, or build a map with ptloc_agg."));
        Relation index = index_open(own, AccessShareLock);

        if (table->rd_rel->relkind == RELKIND_PARTITIONED_TABLE)
            add_partitions(source, RelationGetRelid(table), own);
        else if (source->id == InvalidAttrNumber)
            add_member(source, index, InvalidAttrNumber);
        else
            add_member(
                source, index,
                get_attnum(RelationGetRelid(table), get_attname(source->table, source->id, false)));
        index_close(index, NoLock);
        table_close(table, NoLock);
    }
}

Source source_resolve(Oid given)
{
    Relation table = relation_open_given(table_of_source(given), AccessShareLock);
    Source source = {.table = RelationGetRelid(table),
                     .is_temporary = table->rd_rel->relpersistence == RELPERSISTENCE_TEMP};

    source.index = given == source.table ? choose_index(table) : given;
    Relation index = relation_open_given(source.index, AccessShareLock);

    if (!index->rd_indam || index->rd_indam->ambuild != am_build || !index->rd_index->indisvalid)
        fail_unready(errmsg("\"%s\" is no valid ptloc index", RelationGetRelationName(index)),
                     errhint("Give a table, or an index that was created with USING ptloc."));
    require_readable(table, index);
    source.options = index_options(index).options;
    source.id = index_id_column(table, index, &source.id_index);
    if (source.id != InvalidAttrNumber)
        source.id_type =
            getBaseType(TupleDescAttr(RelationGetDescr(table), source.id - 1)->atttypid);
    if (source.id != InvalidAttrNumber && source.id_index != source.index)
        require_old_enough(source.id_index);
    if (table->rd_rel->relkind == RELKIND_PARTITIONED_TABLE)
        add_partitions(&source, source.table, source.index);
    else
        add_member(&source, index, source.id);
    relation_close(index, NoLock);
    relation_close(table, NoLock);
    return source;
}

bool source_is_newer(const Source *source, Snapshot snapshot)
{
    for (size_t i = 0; i < source->members.count; i++) {
        uint64 since = source->members.items[i].rows_since;

        if (since != 0 && XidInMVCCSnapshot((TransactionId)since, snapshot) &&
            U64FromFullTransactionId(ReadNextFullTransactionId()) - since < PG_INT32_MAX &&
            !TransactionIdIsCurrentTransactionId((TransactionId)since))
            return true;
    }
    return false;
}
