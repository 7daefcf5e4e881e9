/*
 * Exact Delaunay triangulations, with and without constraints.
 *
 * A triangulation is Delaunay if no triangle's circle holds a vertex that the triangle can see.
 * Only fixed edges block the view.
 */
#ifndef PTLOC_TRIANGULATION_DELAUNAY_H
#define PTLOC_TRIANGULATION_DELAUNAY_H

#include "triangulation/mesh.h"

typedef struct DelaunayEdge {
    Span sites; /* from < to */

    /*
     * By Side: a site that makes a Delaunay triangle with the edge, BELOW being right of it and
     * ABOVE left. It is NONE on the outside of the convex hull.
     */
    uint32_t apex[2];
} DelaunayEdge;

typedef VECTOR(DelaunayEdge) DelaunayEdges;

/*
 * Appends the edges that have a dual of some length in the Voronoi diagram, so none between two
 * triangles on one circle. The sites are distinct, and sorted by x, then y.
 */
void delaunay_list_edges(const PointTable *sites, DelaunayEdges *edges);

/* Fills an empty mesh over some of its points, listed by x, then y, in O(n log n) time. */
void delaunay_triangulate(Mesh *mesh, const Indexes *vertices);

/*
 * Frees a fixed edge between two triangles of a Delaunay mesh, and makes the mesh Delaunay again,
 * in time linear in the number of edges that change.
 */
void delaunay_release(Mesh *mesh, uint32_t half);

#endif
