/*
 * A query that names a table locks it before it takes its snapshot, also when its plan is cached.
 * So one that waits for a TRUNCATE and a reload sees the new rows. A table that is the constant
 * argument of a call gets the same, by an entry in the query's range table that nothing scans.
 */
#include "pg/planner/hooks.h"

#include "access/htup_details.h"
#include "access/xact.h"
#include "catalog/pg_inherits.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "storage/lmgr.h"
#include "utils/lsyscache.h"
#include "utils/snapmgr.h"
#include "utils/syscache.h"

#include "pg/index/source.h"

#define ENTRY_NAME "ptloc"

static bool is_in_range_table(const Query *query, Oid table)
{
    for (int i = 0; i < list_length(query->rtable); i++) {
        const RangeTblEntry *entry = list_nth(query->rtable, i);

        if (entry->rtekind == RTE_RELATION && entry->relid == table && !entry->inFromCl &&
            strcmp(entry->eref->aliasname, ENTRY_NAME) == 0)
            return true;
    }
    return false;
}

static void add_to_range_table(Query *query, Oid table)
{
    RangeTblEntry *entry = makeNode(RangeTblEntry);

    entry->rtekind = RTE_RELATION;
    entry->relid = table;
    entry->relkind = get_rel_relkind(table);
    entry->rellockmode = AccessShareLock;
    entry->eref = makeAlias(ENTRY_NAME, NIL);
    query->rtable = lappend(query->rtable, entry);
}

/* Whether a transaction that the active snapshot does not see has changed a table's definition. */
static bool was_altered_unseen(Oid table)
{
    HeapTuple tuple = ActiveSnapshotSet() ? SearchSysCache1(RELOID, ObjectIdGetDatum(table)) : NULL;

    if (!HeapTupleIsValid(tuple))
        return false;
    TransactionId changer = HeapTupleHeaderGetXmin(tuple->t_data);

    ReleaseSysCache(tuple);
    return XidInMVCCSnapshot(changer, GetActiveSnapshot()) &&
           !TransactionIdIsCurrentTransactionId(changer);
}

/*
 * Workers cannot read a temporary table. Nor can they take a later snapshot, as a utility statement
 * must if it has waited here, since it took its own before it was planned.
 */
void lock_asked_table(const SupportRequestSimplify *request)
{
    const Const *given = request->fcall->args ? linitial(request->fcall->args) : NULL;
    PlannerInfo *root = request->root;

    /* Once the planner has made its arrays of relations, it has met all the query's calls. */
    if (!root || !root->parse || !root->glob || root->simple_rte_array || !given ||
        !IsA(given, Const) || given->consttype != REGCLASSOID || given->constisnull)
        return;
    Oid table = table_of_source(DatumGetObjectId(given->constvalue));

    if (is_in_range_table(root->parse, table))
        return;
    LockRelationOid(table, AccessShareLock);
    char kind = get_rel_relkind(table);

    if (kind != RELKIND_RELATION && kind != RELKIND_MATVIEW && kind != RELKIND_PARTITIONED_TABLE)
        return;
    List *tables = kind == RELKIND_PARTITIONED_TABLE
                       ? find_all_inheritors(table, AccessShareLock, NULL)
                       : list_make1_oid(table);

    for (int i = 0; i < list_length(tables); i++) {
        add_to_range_table(root->parse, list_nth_oid(tables, i));
        if (root->glob->parallelModeOK && (get_rel_persistence(table) == RELPERSISTENCE_TEMP ||
                                           was_altered_unseen(list_nth_oid(tables, i))))
            root->glob->parallelModeOK = false;
    }
}
