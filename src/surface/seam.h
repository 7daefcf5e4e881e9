/*
 * The border of a chart. A surface that wraps is cut open along a seam, and laid out as a rectangle
 * of fictitious edges, whose left and right sides both stand for the seam:
 *
 *     2 +-----------------+ n - 1
 *       |                 |
 *     1 +---+         +---+ n - 2     one edge of the surface, in two pieces
 *       |                 |
 *     0 +-----------------+ n - 3
 *
 * Both sides have the same vertices. Those of the left are the first of the chart, and those of the
 * right the last. `seam_count` below is their number on one side.
 */
#ifndef PTLOC_SURFACE_SEAM_H
#define PTLOC_SURFACE_SEAM_H

#include "arrangement/arrangement.h"

uint32_t seam_vertex_count(const Arrangement *chart);

/* The vertex on the right side that stands for the same point as a vertex on the left. */
static inline uint32_t seam_vertex_across(const Dcel *dcel, uint32_t seam_count, uint32_t vertex)
{
    return dcel_vertex_count(dcel) - seam_count + vertex;
}

/* The edge that goes up from a vertex of either side. The vertex must not be a top corner. */
uint32_t seam_edge_from(const Dcel *dcel, uint32_t vertex);

/* Takes an inner half-edge of one side, and returns the matching inner half-edge of the other. */
uint32_t seam_half_edge_across(const Dcel *dcel, uint32_t seam_count, uint32_t half_edge);

/* The face in the chart's top left corner. */
uint32_t top_left_face(const Arrangement *chart);

/* Whether a point lies strictly within the border. */
bool chart_holds(const Arrangement *chart, Vec2 at);

#endif
