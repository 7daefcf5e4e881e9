/*
 * Two ways to find the longest path that any query takes through a search DAG (Kleinbort, 2013).
 * That path can be shorter than the DAG's depth, since most paths in the DAG belong to no point.
 */
#ifndef PTLOC_INDEX_RIC_PATHS_H
#define PTLOC_INDEX_RIC_PATHS_H

#include "index/ric/trapezoids.h"

/* The recursive verifier of section 4.2, in expected O(n log^2 n) time. */
uint32_t longest_query_path(const TrapezoidMap *map);

/*
 * The verifier of section 4.3, in O(n log n) time: the most trapezoids, past and present, that lie
 * over one point. The map must have kept its history. Each node on a query's path once was one of
 * them, so the ply is one more than the longest query path.
 */
uint32_t greatest_ply(const TrapezoidMap *map);

#endif
