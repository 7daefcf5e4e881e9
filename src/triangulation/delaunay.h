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
     * For each Side, a site that makes a Delaunay triangle with the edge, or NONE on the outside of
     * the convex hull. BELOW is right of the edge, and ABOVE is left of it.
     */
    uint32_t apex[2];
} DelaunayEdge;

typedef VECTOR(DelaunayEdge) DelaunayEdges;

/*
 * Appends the Delaunay edges whose dual in the Voronoi diagram has a positive length. That leaves
 * out any edge between two triangles on one circle. The sites must be distinct, and sorted by x,
 * then y.
 */
void delaunay_list_edges(const PointTable *sites, DelaunayEdges *edges);

/*
 * Fills an empty mesh with the Delaunay triangulation of `vertices`, in O(n log n) time. They are
 * indexes of the mesh's points, sorted by x, then y.
 */
void delaunay_triangulate(Mesh *mesh, const Indexes *vertices);

/*
 * Frees a fixed edge between two triangles of a Delaunay mesh, and makes the mesh Delaunay again,
 * in time linear in the number of edges that change.
 */
void delaunay_release(Mesh *mesh, uint32_t half);

#endif
