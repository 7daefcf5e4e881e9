/*
 * Building an index. Each process fills a bag with rows, up to its share of maintenance_work_mem,
 * and inserts that as any writer would. So a build needs no temporary files, and no code of its
 * own.
 */
#ifndef PTLOC_PG_INDEX_BUILD_H
#define PTLOC_PG_INDEX_BUILD_H

#include "pg/index/pager.h"

#include "access/tableam.h"
#include "nodes/execnodes.h"
#include "storage/spin.h"

/* What the processes of a build have in common. */
typedef struct Build {
    Oid table;
    Oid index;
    bool is_concurrent;
    size_t bytes_each;
    BuildLocks locks;

    /* Each adds its share to these when it ends. */
    slock_t mutex;
    double table_rows;
    double index_rows;
    bool has_broken_chain;
} Build;

/* Inserts the rows of a scan, and ends that. Without one it scans the whole table. */
void build_share(Build *build, Relation table, Relation index, IndexInfo *info, TableScanDesc scan);

/* Runs build_share here and in workers. Returns false, having done nothing, if it should not. */
bool build_in_parallel(Build *build, Relation table, Relation index, IndexInfo *info);

#endif
