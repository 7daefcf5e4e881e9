/* The DAG that serves a grid's crowded cells. */
#ifndef PTLOC_INDEX_GRID_CROWD_H
#define PTLOC_INDEX_GRID_CROWD_H

#include "index/grid/raster.h"

/* The ticks along x of a crowded grid cell. */
typedef struct Strip {
    int64_t start;
    int64_t end;
} Strip;

typedef VECTOR(Strip) Strips;

/* Appends a DAG of those elements that pass through, over or under a crowded grid cell, or leave
 * the window. */
void crowd_add_dag(const TickView *view, const Strips *strips, Indexes *elements, int64_t seed,
                   Bytes *index);

#endif
