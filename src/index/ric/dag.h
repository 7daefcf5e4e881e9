/*
 * The stored search DAG of a trapezoidal map, with linear size and logarithmic depth.
 *
 * A DAG may hold only some of an arrangement's elements. Its answer is then right for a point if it
 * holds every element that meets the vertical line through that point.
 */
#ifndef PTLOC_INDEX_RIC_DAG_H
#define PTLOC_INDEX_RIC_DAG_H

#include "index/method.h"
#include "index/ticks.h"

/* Marks a link that holds a face in place of a node. Leaves are not stored. */
#define DAG_FACE (UINT32_C(1) << 31)

/*
 * These two occur only after an edit (patch.c). DAG_PATCH is a link that leads on to the patch, and
 * DAG_GHOST marks an element that is gone.
 */
#define DAG_PATCH NONE
#define DAG_GHOST (UINT32_C(1) << 31)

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
    uint32_t size; /* the number of nodes, with the leaves */
    uint32_t depth;
    uint32_t longest_path;
    uint32_t ply; /* 0 if it was not measured */
    uint32_t rebuilds;
    uint32_t node_count; /* without the leaves */
    /* The ghosts' lines follow the nodes, and the patch follows those. */
    uint32_t ghost_count;
    uint32_t ghost_words;
    uint32_t patch_offset; /* 0 if there is none */
    uint32_t is_patch;
    uint32_t padding;
    DagNode nodes[];
} Dag;

static inline const uint64_t *dag_ghosts(const Dag *dag)
{
    return (const void *)(dag->nodes + dag->node_count);
}

static inline const Dag *dag_patch(const Dag *dag)
{
    return (const void *)((const char *)dag + dag->patch_offset);
}

/* A build that exceeds either bound starts again in another random order. */
typedef struct DagBounds {
    uint32_t size;
    uint32_t length; /* the length of whichever paths the guarantee measures */
    Guarantee guarantee;
} DagBounds;

DagBounds dag_bounds(size_t element_count, Guarantee guarantee);

/* Appends a Dag to `index`. An element that is listed several times tends to be inserted sooner. */
void dag_build(const Arrangement *arrangement, Indexes *elements, int64_t seed, DagBounds bounds,
               Bytes *index);

/* Appends the DAG of the same elements after an edit. Returns false if it exceeds a bound. */
bool dag_update(const Dag *old, const Change *change, int64_t seed, Guarantee guarantee,
                Bytes *index);

/* In the graph, nodes have ids from DAG_NODE_IDS up, and those of the patch from twice that. */
#define DAG_NODE_IDS ((NodeId)1 << 32)

static inline NodeId dag_node_id(const Dag *dag, uint32_t link)
{
    if (link == DAG_PATCH)
        return 2 * DAG_NODE_IDS | dag_patch(dag)->root;
    return (dag->is_patch ? 2 * DAG_NODE_IDS : DAG_NODE_IDS) | link;
}

int dag_test_ghost(const Dag *dag, Element ghost, const Position *point);

/* Records on which side of a node the point was found, and returns that side. */
static inline int dag_note(Probe probe, const Dag *dag, uint32_t link, int side)
{
    Element element = dag->nodes[link].element;

    if (!probe.trace || !(element & DAG_GHOST))
        return probe_note(probe, element, dag_node_id(dag, link), side);
    trace_step(probe.trace, (Focus){.node = dag_node_id(dag, link)},
               element_is_edge(element) ? "former edge => %s" : "former vertex => %s",
               element_is_edge(element) ? (side < 0 ? "below" : "above")
               : side < 0               ? "left"
                                        : "right");
    return side;
}

static inline int dag_test_exactly(Probe probe, const Dag *dag, uint32_t link)
{
    Element element = dag->nodes[link].element;
    int side = UNLIKELY(element & DAG_GHOST) ? dag_test_ghost(dag, element, probe.point)
               : element_is_edge(element)
                   ? edge_side(probe.arrangement, element_index(element), probe.point)
                   : vertex_side(probe.arrangement, element_index(element), probe.point);

    return dag_note(probe, dag, link, side);
}

/* The value of a node's filter. `at` is the point in the unit square. */
static inline double dag_height(const DagNode *node, Vec2 at)
{
    return node->a * at.x + node->b * at.y + node->c;
}

static inline int dag_test(Probe probe, const Dag *dag, uint32_t link, Vec2 at)
{
    double height = dag_height(&dag->nodes[link], at);

    if (UNLIKELY(fabs(height) <= DAG_TOLERANCE))
        return dag_test_exactly(probe, dag, link);
    return dag_note(probe, dag, link, height > 0 ? 1 : -1);
}

/*
 * The search for a point outside the unit square of an enclosed map. The face is read from the
 * first edge in `direction`, so only the elements that lie that way need be in the DAG.
 */
Cell dag_search_outwards(Probe probe, const Dag *dag, Side direction);

/* Searches one DAG. Returns a face with the index NONE if the search goes on in the patch. */
static inline Cell dag_descend(Probe probe, const Dag *dag)
{
    uint32_t link = dag->root;
    Vec2 at;

    if (!in_unit_square(&dag->square, probe.point->at, &at)) {
        if (arrangement_is_enclosed(probe.arrangement))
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
        prefetch(&dag->nodes[node->child[1] & ~DAG_FACE]);
        int side = dag_test(probe, dag, link, at);

        if (UNLIKELY(side == 0) && !(node->element & DAG_GHOST))
            return element_cell(node->element);
        link = node->child[side >= 0];
    }
    if (UNLIKELY(link == DAG_PATCH))
        return face_cell(NONE);
    probe_arrive(probe, dag_node_id(dag, link));
    return face_cell(link & ~DAG_FACE);
}

static inline Cell dag_search(Probe probe, const Dag *dag)
{
    for (;; dag = dag_patch(dag)) {
        Cell cell = dag_descend(probe, dag);

        if (LIKELY(cell.index != NONE))
            return cell;
    }
}

/*
 * Sets the face of each chosen point that the nodes' filters alone decide. `count` is at most
 * METHOD_BATCH_MAX.
 */
void dag_find_faces(const Dag *dag, const Vec2 *points, const uint32_t *chosen, size_t count,
                    uint32_t *faces);

/* These are a Method's operations. */
uint32_t dag_shoot(Probe probe, const void *index, Side direction);
void dag_describe(const void *index, Figures *figures);
void dag_graph(const void *index, NodeId id, GraphNode *node);

#endif
