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
 * right the last. If y wraps too, the bottom and the top are a second seam. A shape that runs along
 * a seam is drawn on its left or bottom side, where queries for its points arrive.
 */
#ifndef PTLOC_SURFACE_SEAM_H
#define PTLOC_SURFACE_SEAM_H

#include "surface/decomposition.h"

/* An edge of a shape passes at most this many panels of the sphere, or copies of a chart. */
#define LEGS_MAX 3

/* The segments in the chart that one edge becomes, in order. At the border they do not join. */
typedef struct Legs {
    size_t count;
    Position ends[LEGS_MAX][2];
} Legs;

static inline void legs_add(Legs *legs, Position from, Position to)
{
    assert(legs->count < LEGS_MAX);
    legs->ends[legs->count][0] = from;
    legs->ends[legs->count++][1] = to;
}

/* Appends the start and the end of each leg. */
void legs_list(const Legs *legs, PointTable *ends);

/*
 * Fills an empty `twins` with, for each edge, the other edge that stands for the same stretch of a
 * seam, or NONE. The lesser of two is on the left or the bottom.
 */
void seam_find_twins(const Arrangement *chart, Indexes *twins);

/* Takes an inner half-edge of one side, and returns the matching inner half-edge of the other. */
static inline uint32_t seam_half_edge_across(const Indexes *twins, uint32_t half_edge)
{
    return 2 * twins->items[half_edge / 2] + 1 - half_edge % 2;
}

/* Appends the vertices of the left side, and those of the bottom if that is a seam. */
void seam_list_vertices(const Arrangement *chart, Indexes *vertices);

/* The operation `identify` for a chart. */
void seam_glue(const Decomposition *decomposition, Arrangement *chart, const Owners *edge_owners);

/* A face at a vertex, other than the outer face around an enclosed arrangement. */
uint32_t face_at_vertex(const Arrangement *arrangement, uint32_t vertex);

/* The face in the chart's top left corner. */
uint32_t top_left_face(const Arrangement *chart);

/* Whether a point lies strictly within the border. */
bool chart_holds(const Arrangement *chart, Vec2 at);

/* The faces of a chart, as one list for each visible face. NONE ends a list. */
typedef struct FacePieces {
    Indexes first; /* by the number of the visible face */
    Indexes next;  /* by face of the chart */
} FacePieces;

FacePieces face_pieces_make(const Arrangement *chart);
void face_pieces_free(FacePieces *pieces);

#endif
