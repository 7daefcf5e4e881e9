/*
 * The stored search DAG of a trapezoidal map, with linear size and logarithmic depth.
 *
 * It may hold only some of an arrangement's elements. It is then right for a point if it holds
 * every element that meets the vertical line through that point.
 */
#ifndef PTLOC_INDEX_RIC_DAG_H
#define PTLOC_INDEX_RIC_DAG_H

#include "index/method.h"
#include "index/ticks.h"

/* Marks a link that holds a face in place of a node. Leaves are not stored. */
#define DAG_FACE (UINT32_C(1) << 31)

/*
 * A search is a chain of cache misses, so a node carries its own filter: with the point in the
 * unit square, a x + b y + c tells the side unless it is within DAG_TOLERANCE of 0. The
 * larger of |a| and |b| is 1. Rounding the three to floats moves the sum by less than 2^-22, and
 * the ticks of the point and the element move it by far less. An arc has a filter of zeros.
 */
typedef struct DagNode {
    float a;
    float b;
    float c;
    Element element;
    uint32_t child[2];
} DagNode;

#define DAG_TOLERANCE 0x1p-21

typedef struct Dag {
    UnitSquare square;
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

static inline int dag_test_exactly(Probe probe, const Dag *dag, uint32_t link)
{
    Element element = dag->nodes[link].element;

    return element_is_edge(element)
               ? probe_edge(probe, element_index(element), dag_node_id(link))
               : probe_vertex(probe, element_index(element), dag_node_id(link));
}

/* `at` is the point in the unit square. */
static inline int dag_test(Probe probe, const Dag *dag, uint32_t link, Vec2 at)
{
    const DagNode *node = &dag->nodes[link];
    double height = node->a * at.x + node->b * at.y + node->c;

    if (UNLIKELY(fabs(height) <= DAG_TOLERANCE))
        return dag_test_exactly(probe, dag, link);
    return probe_note(probe, node->element, dag_node_id(link), height > 0 ? 1 : -1);
}

/*
 * For a point outside the square of a map with a rim. It tells the face from the first edge in that
 * direction, so only the elements that lie that way need be in the DAG.
 */
Cell dag_search_outwards(Probe probe, const Dag *dag, Side direction);

static inline Cell dag_search(Probe probe, const Dag *dag)
{
    uint32_t link = dag->root;
    Vec2 at;

    if (!in_unit_square(&dag->square, probe.point->at, &at)) {
        if (arrangement_has_rim(probe.arrangement))
            return dag_search_outwards(probe, dag,
                                       tick_of(&dag->square.rulers.y, probe.point->at.y) >=
                                               dag->square.rulers.y.extent
                                           ? ABOVE
                                           : BELOW);
        TRACE(probe, (Focus){.node = ROOT_NODE}, "bounds of the map => outside");
        return face_cell(OUTER_FACE);
    }
    while (!(link & DAG_FACE)) {
        const DagNode *node = &dag->nodes[link];

        /* The first child mostly comes next in memory. */
        __builtin_prefetch(&dag->nodes[node->child[1] & ~DAG_FACE]);
        int side = dag_test(probe, dag, link, at);

        if (UNLIKELY(side == 0))
            return element_cell(node->element);
        link = node->child[side > 0];
    }
    probe_arrive(probe, dag_node_id(link));
    return face_cell(link & ~DAG_FACE);
}

/* These are a Method's operations. */
uint32_t dag_shoot(Probe probe, const void *index, Side direction);
void dag_describe(const void *index, Figures *figures);
void dag_graph(const void *index, NodeId id, GraphNode *node);

#endif
