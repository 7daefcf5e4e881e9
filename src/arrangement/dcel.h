/*
 * The cells of an arrangement and their incidences: a doubly connected edge list.
 *
 * The numbering depends on the geometry alone:
 * - vertices are sorted by x, then y;
 * - edges by their first vertex, then from bottom to top;
 * - face 0 is the outer one, and the others are sorted by the first edge that they lie above.
 *
 * Edge e has the half-edges 2e, which runs forwards, and 2e + 1. A half-edge has its face on its
 * left, so the face of 2e is above the edge.
 *
 *                    face above
 *               ------- 2e ------->
 *     from o---------------------------o to
 *               <----- 2e + 1 -----
 *                    face below
 */
#ifndef PTLOC_ARRANGEMENT_DCEL_H
#define PTLOC_ARRANGEMENT_DCEL_H

#include "geometry/position.h"

#define OUTER_FACE 0

/* Marks a link that leads to or from a vertex without edges. */
#define ISOLATED (UINT32_C(1) << 31)

typedef struct HalfEdge {
    uint32_t next; /* the next half-edge around the face */
    uint32_t face;
} HalfEdge;

typedef struct Dcel {
    Indexes vertex_links; /* for each vertex: a half-edge that leaves it, or ISOLATED | its face */
    Spans edges;
    VECTOR(HalfEdge) half_edges;

    /*
     * Face f has the boundaries from boundary_starts[f] up to boundary_starts[f + 1]. Each is a
     * half-edge of a cycle, or ISOLATED | a vertex. A bounded face's first is its outer one.
     */
    Indexes boundary_starts;
    Indexes boundaries;
} Dcel;

static inline uint32_t dcel_vertex_count(const Dcel *dcel)
{
    return vector_size(&dcel->vertex_links);
}

static inline uint32_t dcel_edge_count(const Dcel *dcel)
{
    return vector_size(&dcel->edges);
}

static inline uint32_t dcel_face_count(const Dcel *dcel)
{
    return vector_size(&dcel->boundary_starts) - 1;
}

static inline bool dcel_is_isolated(const Dcel *dcel, uint32_t vertex)
{
    return dcel->vertex_links.items[vertex] & ISOLATED;
}

/* The face that holds an isolated vertex. */
static inline uint32_t dcel_face_around(const Dcel *dcel, uint32_t vertex)
{
    return dcel->vertex_links.items[vertex] & ~ISOLATED;
}

static inline uint32_t dcel_face_above(const Dcel *dcel, uint32_t edge)
{
    return dcel->half_edges.items[2 * (size_t)edge].face;
}

static inline uint32_t dcel_face_below(const Dcel *dcel, uint32_t edge)
{
    return dcel->half_edges.items[2 * (size_t)edge + 1].face;
}

/* The face just above an edge, or the outer face if the edge is NONE. */
static inline uint32_t dcel_face_over(const Dcel *dcel, uint32_t edge)
{
    return edge == NONE ? OUTER_FACE : dcel_face_above(dcel, edge);
}

static inline uint32_t dcel_origin(const Dcel *dcel, uint32_t half_edge)
{
    Span edge = dcel->edges.items[half_edge / 2];

    return half_edge % 2 ? edge.to : edge.from;
}

/* The number of edges that start before a vertex. */
static inline uint32_t edges_before(const Dcel *dcel, uint32_t vertex)
{
    uint32_t low = 0;

    for (uint32_t high = dcel_edge_count(dcel); low < high;) {
        uint32_t middle = low + (high - low) / 2;

        if (dcel->edges.items[middle].from < vertex)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The next half-edge clockwise that leaves the same vertex. */
static inline uint32_t dcel_clockwise(const Dcel *dcel, uint32_t half_edge)
{
    return dcel->half_edges.items[half_edge ^ 1].next;
}

static inline uint32_t dcel_face_of_boundary(const Dcel *dcel, uint32_t boundary)
{
    if (boundary & ISOLATED)
        return dcel_face_around(dcel, boundary & ~ISOLATED);
    return dcel->half_edges.items[boundary].face;
}

/* Appends the half-edges that have the face on their left, cycle by cycle. */
void dcel_list_boundary(const Dcel *dcel, uint32_t face, Indexes *half_edges);

/*
 * A builder makes a Dcel from its vertices in order. It is ready for use once it is zeroed and
 * given a zeroed Dcel.
 */
typedef struct DcelBuilder {
    Dcel *dcel;
    Indexes gaps; /* union-find over the pieces of faces seen so far */
} DcelBuilder;

/*
 * Adds the next vertex. `ending` lists the edges that end at it, from bottom to top. `edge_below`
 * passes directly under the vertex and those edges, or is NONE. The edges that start at the vertex
 * get the next numbers, from bottom to top.
 */
void dcel_add_vertex(DcelBuilder *builder, const Indexes *ending, uint32_t starting_count,
                     uint32_t edge_below);

/* Numbers the faces and finds their boundaries. */
void dcel_finish(DcelBuilder *builder);

/* Groups the boundaries by face into the Dcel. Those of one face keep their order. */
void dcel_set_boundaries(Dcel *dcel, uint32_t face_count, const Indexes *boundaries);

void dcel_free(Dcel *dcel);

#endif
