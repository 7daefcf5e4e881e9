/*
 * Applying the rows that come and go to a tiling, in memory that does not grow with their number.
 *
 * 1. Rows are collected in batches, which go to a spool if there are several.
 * 2. In that case a sample divides the tiling, until each leaf awaits a bounded share of them.
 * 3. Each batch is clipped down the tree. What reaches a leaf, and does not cancel there, is
 * spooled.
 * 4. Each such leaf becomes a job (job.h), whose tiles take its place.
 *
 * A first build is an update of an empty tiling.
 */
#ifndef PTLOC_TILES_UPDATE_H
#define PTLOC_TILES_UPDATE_H

#include "tiles/store.h"

typedef struct Spool {
    TileStore *store;
    size_t spilt; /* the bytes in the file */
    Bytes tail;   /* those after them */
} Spool;

/* Some records in the spool, for a node. */
typedef struct Chunk {
    size_t offset;
    size_t size;
    uint32_t node;
} Chunk;

typedef VECTOR(Chunk) Chunks;

/* A leaf that has chunks, and which they are. */
typedef struct Target {
    Branch branch;
    Span chunks; /* a run of the update's `order` */
} Target;

typedef enum Aim {
    AIM_PAST, /* nothing under this node is wanted */
    AIM_THROUGH,
    AIM_AT /* this node gets the records, as if it were a leaf */
} Aim;

struct Update {
    const Rules *rules;
    Tiling *tiling;
    Spool *spool;
    const Bytes *aims; /* an Aim for each node, and then the tree is left as it is; or NULL */
    bool has_removals;

    Bag batch;
    Chunks batches;
    Vec2s sample;
    size_t sample_stride;
    size_t corners; /* in all the batches */

    Chunks chunks;
    SortItems order; /* the chunks by node */
    VECTOR(Target) targets;
};

void update_init(Update *update, const Rules *rules, Tiling *tiling, Spool *spool);

/* Takes a layer of one row, as added (1) or removed (-1). It does not count it in the tiling. */
void update_add_row(Update *update, const Layer *row, int sign);

/* Runs steps 2 and 3, and lists the targets. */
void update_distribute(Update *update);

/* Appends the records that have reached a target. */
void update_read_target(const Update *update, const Target *target, Bytes *records);

/* Appends the records of a target's job. Its tile is dropped, and is among them. */
void update_take_job(Update *update, const Target *target, Bytes *records);

/* Runs all the jobs in this process. */
void update_run_jobs(Update *update);

void update_free(Update *update);

#endif
