/* A grid under construction. A build (build.c) and an update (update.c) both use it. */
#ifndef PTLOC_INDEX_GRID_BUILDER_H
#define PTLOC_INDEX_GRID_BUILDER_H

#include "index/grid/crowd.h"
#include "index/grid/grid.h"
#include "index/grid/leaf.h"

typedef struct Builder {
    TickView view;
    Indexes entries;
    Sketches sketches;
    Grid *header;
    double bytes_per_listing;
    double reserve;   /* the bytes left for grid cells that would be crowded */
    double forfeited; /* the allowances of crowded grid cells, which go towards the DAG */
    const Vec2 *sample;
    double bytes_per_sample;
    Strips crowded;
} Builder;

static inline size_t builder_bytes(const Builder *builder)
{
    return vector_bytes(&builder->entries) + vector_bytes(&builder->sketches);
}

/*
 * Appends the entries of some top grid cells, and returns the index of the first. `elements` must
 * also include all that pass under those cells. About `within` of them lie in the cells.
 */
size_t builder_fill_part(Builder *builder, const Lattice *lattice, const Indexes *elements,
                         size_t within, const Vec2s *sample);

/* Writes the grid to `index`. The caller must write the header again once it is complete. */
void builder_pack(Builder *builder, Bytes *index);

void builder_free(Builder *builder);

#endif
