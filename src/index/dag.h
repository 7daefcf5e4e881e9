/*
 * The stored search DAG of a trapezoidal map, with linear size and logarithmic depth.
 *
 * It may hold only some of an arrangement's elements. It is then right for a point if it holds
 * every element that meets the vertical line through that point.
 */
#ifndef PTLOC_INDEX_DAG_H
#define PTLOC_INDEX_DAG_H

#include "index/method.h"
#include "index/trapezoids.h"

/* Marks a link that holds a face in place of a node. Leaves are not stored. */
#define DAG_FACE (UINT32_C(1) << 31)

typedef struct Dag {
    uint32_t root;
    uint32_t size; /* with the leaves */
    uint32_t depth;
    uint32_t rebuilds;
    DagNode nodes[];
} Dag;

/* A build that passes either bound starts again in another random order. */
typedef struct DagBounds {
    uint32_t size;
    uint32_t depth;
} DagBounds;

DagBounds dag_bounds(size_t element_count, Guarantee guarantee);

/* Appends a Dag to `index`, and leaves `elements` in the order of their insertion. */
void dag_build(const Arrangement *arrangement, Indexes *elements, int64_t seed, DagBounds bounds,
               Bytes *index);

Cell dag_locate(const Arrangement *arrangement, const void *dag, const Position *point);
void dag_describe(const void *dag, Figures *figures);

#endif
