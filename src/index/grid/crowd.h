/* The DAG that serves a grid's crowded cells. */
#ifndef PTLOC_INDEX_GRID_CROWD_H
#define PTLOC_INDEX_GRID_CROWD_H

#include "index/grid/raster.h"

/* The range of x that a crowded grid cell takes up, in ticks. */
typedef struct Strip {
    int64_t start;
    int64_t end;
} Strip;

typedef VECTOR(Strip) Strips;

/*
 * Appends a DAG of the elements that pass through, over or under a crowded grid cell. In an
 * enclosed map it also holds those that leave the window. `elements` is cut down to these.
 */
void crowd_add_dag(const TickView *view, const Strips *strips, Indexes *elements, int64_t seed,
                   Bytes *index);

#endif
