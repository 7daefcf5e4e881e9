/*
 * A query that names a table locks it before it takes its snapshot, also when its plan is cached.
 * So one that waits for a TRUNCATE and a reload sees the new rows. A table that is the constant
 * argument of a call gets the same, by an entry in the plan's range table that nothing scans.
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

static void add_to_range_table(PlannerGlobal *plan, Oid table)
{
    RangeTblEntry *entry = makeNode(RangeTblEntry);

    entry->rtekind = RTE_RELATION;
    entry->relid = table;
    entry->relkind = get_rel_relkind(table);
    entry->rellockmode = AccessShareLock;
    entry->eref = makeAlias("ptloc", NIL);
    plan->finalrtable = lappend(plan->finalrtable, entry);
    plan->relationOids = lappend_oid(plan->relationOids, table);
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
    PlannerGlobal *plan = request->root ? request->root->glob : NULL;

    if (!plan || !given || !IsA(given, Const) || given->consttype != REGCLASSOID ||
        given->constisnull)
        return;
    Oid table = table_of_source(DatumGetObjectId(given->constvalue));

    if (list_member_oid(plan->relationOids, table))
        return;
    LockRelationOid(table, AccessShareLock);
    char kind = get_rel_relkind(table);

    if (kind != RELKIND_RELATION && kind != RELKIND_MATVIEW && kind != RELKIND_PARTITIONED_TABLE)
        return;
    List *tables = kind == RELKIND_PARTITIONED_TABLE
                       ? find_all_inheritors(table, AccessShareLock, NULL)
                       : list_make1_oid(table);

    for (int i = 0; i < list_length(tables); i++) {
        add_to_range_table(plan, list_nth_oid(tables, i));
        if (plan->parallelModeOK && (get_rel_persistence(table) == RELPERSISTENCE_TEMP ||
                                     was_altered_unseen(list_nth_oid(tables, i))))
            plan->parallelModeOK = false;
    }
}
