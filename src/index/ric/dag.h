/*
 * The stored search DAG of a trapezoidal map, with linear size and logarithmic depth.
 *
 * It may hold only some of an arrangement's elements. It is then right for a point if it holds
 * every element that meets the vertical line through that point.
 */
#ifndef PTLOC_INDEX_RIC_DAG_H
#define PTLOC_INDEX_RIC_DAG_H

#include "index/method.h"
#include "index/ric/trapezoids.h"

/* Marks a link that holds a face in place of a node. Leaves are not stored. */
#define DAG_FACE (UINT32_C(1) << 31)

typedef struct Dag {
    uint32_t root;
    uint32_t size; /* with the leaves */
    uint32_t depth;
    uint32_t longest_path;
    uint32_t ply; /* 0 if it was not measured */
    uint32_t rebuilds;
    DagNode nodes[];
} Dag;

/* A build that passes either bound starts again in another random order. */
typedef struct DagBounds {
    uint32_t size;
    uint32_t length; /* of whichever paths the guarantee measures */
    Guarantee guarantee;
} DagBounds;

DagBounds dag_bounds(size_t element_count, Guarantee guarantee);

/* Appends a Dag to `index`. An element that is listed several times tends to be inserted sooner. */
void dag_build(const Arrangement *arrangement, Indexes *elements, int64_t seed, DagBounds bounds,
               Bytes *index);

/* In the graph, nodes have ids from DAG_NODE_IDS up. */
#define DAG_NODE_IDS ((NodeId)1 << 32)

static inline NodeId dag_node_id(uint32_t link)
{
    return DAG_NODE_IDS | link;
}

static inline int dag_test(Probe probe, const Dag *dag, uint32_t link)
{
    Element element = dag->nodes[link].element;

    return element_is_edge(element)
               ? probe_edge(probe, element_index(element), dag_node_id(link))
               : probe_vertex(probe, element_index(element), dag_node_id(link));
}

static inline Cell dag_search(Probe probe, const Dag *dag)
{
    uint32_t link = dag->root;

    while (!(link & DAG_FACE)) {
        int side = dag_test(probe, dag, link);

        if (UNLIKELY(side == 0))
            return element_cell(dag->nodes[link].element);
        link = dag->nodes[link].child[side > 0];
    }
    probe_arrive(probe, dag_node_id(link));
    return face_cell(link & ~DAG_FACE);
}

/* These are a Method's operations. */
uint32_t dag_shoot(Probe probe, const void *index, Side direction);
void dag_describe(const void *index, Figures *figures);
void dag_graph(const void *index, NodeId id, GraphNode *node);

#endif
