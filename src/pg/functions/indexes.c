/* The SQL function behind the view ptloc_tracked. */
#include "pg/index/source.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/relation.h"
#include "access/reloptions.h"
#include "access/table.h"
#include "catalog/index.h"
#include "catalog/pg_inherits.h"
#include "commands/defrem.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/json.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#include "pg/functions/rows.h"
#include "pg/index/pager.h"
#include "tiles/pages/tree.h"

typedef struct Census {
    TreeWalk walk;
    int64 tiles;
    int64 bytes;
    bool is_usable;
} Census;

static WalkStep count_leaf(TreeWalk *walk, Branch branch, Leaf *leaf)
{
    (void)branch;
    ((Census *)walk)->tiles += leaf->block != NO_BLOCK;
    return WALK_ON;
}

static void count_pages(Census *census, Oid oid, const Surface *surface)
{
    Relation index = index_open(oid, AccessShareLock);
    IndexPager pager = index_pager(index);
    TilePage meta;

    census->is_usable &=
        index->rd_index->indisvalid && (RelationIsPermanent(index) || !RecoveryInProgress());
    if (census->is_usable && index->rd_rel->relkind == RELKIND_INDEX) {
        census->is_usable = meta_read_for(&pager.pager, surface, &meta);
        tree_walk(&census->walk, &pager.pager);
        census->bytes += (int64)RelationGetNumberOfBlocks(index) * BLCKSZ;
    }
    index_close(index, AccessShareLock);
}

/* The options of maps in an index's WITH clause, as ptloc_agg would take them. */
static Datum options_as_json(Oid index)
{
    HeapTuple tuple = SearchSysCache1(RELOID, ObjectIdGetDatum(index));
    bool is_null;
    Datum stored = SysCacheGetAttr(RELOID, tuple, Anum_pg_class_reloptions, &is_null);
    List *items = is_null ? NIL : untransformRelOptions(stored);
    StringInfoData json;

    ReleaseSysCache(tuple);
    initStringInfo(&json);
    for (int i = 0; i < list_length(items); i++) {
        DefElem *item = list_nth(items, i);
        const char *value = defGetString(item);

        if (strcmp(item->defname, OPTION_TRACKED) == 0 ||
            strcmp(item->defname, OPTION_KEEPS_EMPTY_RINGS) == 0)
            continue;
        appendStringInfo(&json, "%s\"%s\": ", json.len > 0 ? ", " : "", item->defname);
        if (IsValidJsonNumber(value, (int)strlen(value)))
            appendStringInfoString(&json, value);
        else
            escape_json(&json, value);
    }
    return DirectFunctionCall1(jsonb_in, CStringGetDatum(psprintf("{%s}", json.data)));
}

static Datum name_of_column(Relation table, AttrNumber column)
{
    return CStringGetTextDatum(get_attname(RelationGetRelid(table), column, false));
}

static void list_index(Rows *rows, Relation table, Relation index)
{
    Oid oid = RelationGetRelid(index);
    Surface surface = index_options(index).options.surface;
    AttrNumber shape = index->rd_index->indkey.values[0];
    AttrNumber id = index_id_column(table, index, NULL);
    Census census = {.walk.visit_leaf = count_leaf, .is_usable = RelationIsPopulated(table)};

    rows_begin(rows);
    List *members = find_all_inheritors(oid, AccessShareLock, NULL);

    for (int i = 0; i < list_length(members); i++)
        count_pages(&census, list_nth_oid(members, i), &surface);
    rows_put(rows, ObjectIdGetDatum(RelationGetRelid(table)));
    rows_put(rows, shape != InvalidAttrNumber
                       ? name_of_column(table, shape)
                       : DirectFunctionCall3(pg_get_indexdef_ext, ObjectIdGetDatum(oid),
                                             Int32GetDatum(1), BoolGetDatum(true)));
    rows_put_unless(rows, id == InvalidAttrNumber,
                    id != InvalidAttrNumber ? name_of_column(table, id) : 0);
    rows_put(rows, options_as_json(oid));
    rows_put_unless(rows, !census.is_usable, Int64GetDatum(census.tiles));
    rows_put_unless(rows, !census.is_usable, Int64GetDatum(census.bytes));
    rows_put(rows, ObjectIdGetDatum(oid));
    rows_end(rows);
}

static List *all_indexes(void)
{
    Relation catalog = table_open(RelationRelationId, AccessShareLock);
    List *indexes = NIL;
    ScanKeyData key;

    ScanKeyInit(&key, Anum_pg_class_relam, BTEqualStrategyNumber, F_OIDEQ,
                ObjectIdGetDatum(get_index_am_oid("ptloc", false)));
    SysScanDesc scan = systable_beginscan(catalog, InvalidOid, false, NULL, 1, &key);

    for (HeapTuple tuple; (tuple = systable_getnext(scan));)
        indexes =
            lappend_oid(indexes, ((const FormData_pg_class *)(const void *)GETSTRUCT(tuple))->oid);
    systable_endscan(scan);
    table_close(catalog, AccessShareLock);
    list_sort(indexes, list_oid_cmp);
    return indexes;
}

SQL_FUNCTION(ptloc_indexes)
{
    List *indexes = all_indexes();
    Rows rows;

    rows_init(&rows, fcinfo);
    for (int i = 0; i < list_length(indexes); i++) {
        Relation table =
            try_relation_open(table_of_source(list_nth_oid(indexes, i)), AccessShareLock);
        Relation index =
            table ? try_relation_open(list_nth_oid(indexes, i), AccessShareLock) : NULL;

        if (index && !RELATION_IS_OTHER_TEMP(table) && index_may_be_read(table, index))
            list_index(&rows, table, index);
        if (index)
            relation_close(index, AccessShareLock);
        if (table)
            relation_close(table, AccessShareLock);
    }
    return rows_finish(&rows);
}
