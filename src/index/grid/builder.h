/* A grid under construction, as a build and an update share it. */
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
    double reserve;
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
 * Appends the entries of some top grid cells, and returns the index of the first. Of the elements,
 * which include all that pass under those cells, about `within` are in them.
 */
size_t builder_fill_part(Builder *builder, const Lattice *lattice, const Indexes *elements,
                         size_t within, const Vec2s *sample);

/* The header is not complete yet, and must be written again at the end. */
void builder_pack(Builder *builder, Bytes *index);

void builder_free(Builder *builder);

#endif
