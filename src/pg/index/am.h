/* The routines of the access method, each as the server's documentation describes it. */
#ifndef PTLOC_PG_INDEX_AM_H
#define PTLOC_PG_INDEX_AM_H

#include "pg/server/compat.h"

#include "access/amapi.h"
#include "nodes/execnodes.h"

IndexBuildResult *am_build(Relation table, Relation index, IndexInfo *info);
void am_build_empty(Relation index);
char *am_build_phase_name(int64 phase);

bool am_insert(Relation index, Datum *values, bool *nulls, ItemPointer tid, Relation table,
               IndexUniqueCheck uniqueness, bool is_unchanged, IndexInfo *info);

IndexBulkDeleteResult *am_bulk_delete(IndexVacuumInfo *info, IndexBulkDeleteResult *result,
                                      IndexBulkDeleteCallback is_dead, void *context);
IndexBulkDeleteResult *am_vacuum_cleanup(IndexVacuumInfo *info, IndexBulkDeleteResult *result);

#endif
