/* The access method's table of routines. It has no operators: pg/join has the scans that use it. */
#include "pg/index/am.h"

#include "access/relscan.h"
#include "commands/vacuum.h"

#include "pg/index/options.h"

/* An operator class says nothing that the index uses. */
static bool validate_class(Oid operator_class)
{
    (void)operator_class;
    return true;
}

static void estimate_cost(struct PlannerInfo *root, struct IndexPath *path, double loops,
                          Cost *startup, Cost *total, Selectivity *selectivity, double *correlation,
                          double *pages)
{
    (void)root;
    (void)path;
    (void)loops;
    *startup = *total = HUGE_VAL;
    *selectivity = 1;
    *correlation = *pages = 0;
}

static IndexScanDesc begin_scan(Relation index, int keys, int orderings)
{
    (void)keys;
    (void)orderings;
    elog(ERROR, "index \"%s\" cannot be scanned by operators", RelationGetRelationName(index));
}

static void rescan(IndexScanDesc scan, ScanKey keys, int key_count, ScanKey orderings,
                   int ordering_count)
{
    (void)keys;
    (void)orderings;
    begin_scan(scan->indexRelation, key_count, ordering_count);
}

static void end_scan(IndexScanDesc scan)
{
    begin_scan(scan->indexRelation, 0, 0);
}

SQL_FUNCTION(ptloc_handler)
{
    IndexAmRoutine *routine = makeNode(IndexAmRoutine);

    (void)fcinfo;
    routine->amcaninclude = true;
    routine->amusemaintenanceworkmem = true;
    routine->amparallelvacuumoptions =
        VACUUM_OPTION_PARALLEL_BULKDEL | VACUUM_OPTION_PARALLEL_COND_CLEANUP;
    routine->ambuild = am_build;
    routine->ambuildempty = am_build_empty;
    routine->ambuildphasename = am_build_phase_name;
    routine->aminsert = am_insert;
    routine->ambulkdelete = am_bulk_delete;
    routine->amvacuumcleanup = am_vacuum_cleanup;
    routine->amoptions = index_options_parse;
    routine->amvalidate = validate_class;
    routine->amcostestimate = estimate_cost;
    routine->ambeginscan = begin_scan;
    routine->amrescan = rescan;
    routine->amendscan = end_scan;
    PG_RETURN_POINTER(routine);
}
