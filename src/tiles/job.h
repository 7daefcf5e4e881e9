/*
 * A job: all the parts of one region, as records, to be made into tiles. It needs nothing else, so
 * another process can run it.
 */
#ifndef PTLOC_TILES_JOB_H
#define PTLOC_TILES_JOB_H

#include "tiles/bag.h"
#include "tiles/tiling.h"

/* What all the tiles of a layer have in common. */
typedef struct Rules {
    Options options; /* those of the whole layer */
    Naming naming;
    bool labels_have_ids;
} Rules;

static inline Bag bag_under(const Rules *rules)
{
    return (Bag){.naming = rules->naming, .labels_have_ids = rules->labels_have_ids};
}

/* A tile as a job makes it. A map has each part once, so other counts are kept beside it. */
typedef struct BuiltTile {
    Map map;
    Bytes counts;
    uint32_t weight;
    uint32_t debts;
} BuiltTile;

/* A sink gets the job's tree in preorder. A caller embeds it as its first member. */
typedef struct TileSink TileSink;

struct TileSink {
    void (*divide)(TileSink *sink, Axis axis, double split);
    void (*leaf)(TileSink *sink, BuiltTile *tile); /* NULL if empty; else the sink frees its map */
};

void job_run(const Rules *rules, Branch branch, const char *records, size_t size, TileSink *sink);

/* Adds a stored tile's parts to an empty bag, with their counts times `sign`. */
void bag_add_tile(Bag *bag, const Map *map, const Bytes *counts, int sign);

#endif
