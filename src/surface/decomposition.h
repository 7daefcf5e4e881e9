/*
 * A tracing: the x-monotone pieces that stand for shapes which are not plain segments in the plane.
 *
 * Arcs are cut at their vertical tangents, rays and lines get ends on a rim at infinity, the sphere
 * is laid out in its chart, and sites give way to their bisectors. From there the sweep is the
 * same.
 */
#ifndef PTLOC_SURFACE_DECOMPOSITION_H
#define PTLOC_SURFACE_DECOMPOSITION_H

#include "arrangement/covers.h"
#include "input/zones.h"

/* The support of a segment that is given by its own ends. */
#define OWN_ENDS ((Span){0, 0})

typedef struct Stretch {
    Piece piece; /* with its ends in either order */
    Owner owner; /* without zones on the rim, which no user sees */
} Stretch;

typedef struct Tracing {
    const Shapes *shapes;
    const Zones *zones;
    SetStore *sets;
    Terrain terrain;
    bool has_convex_faces;
    PointTable points; /* in any order, and with repeats */
    VECTOR(Stretch) stretches;
    Specks specks;   /* by their points */
    Indexes corners; /* on the sphere: the points that stand for a corner of a shape */
    uint32_t part;   /* being traced */
} Tracing;

Tracing tracing_make(const Shapes *shapes, const Zones *zones, SetStore *sets, uint32_t traits);

static inline uint32_t tracing_add_point(Tracing *tracing, Position point)
{
    point_table_add(&tracing->points, &point);
    return vector_size(&tracing->points.rounded) - 1;
}

/* Adds a piece of the part being traced. */
void tracing_add_piece(Tracing *tracing, uint32_t from, uint32_t to, Span support);

/* Raises 22023 about the shape of the part being traced. */
_Noreturn void tracing_fail(const Tracing *tracing, const char *hint, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Adds the four sides of the rim at infinity, and returns the bottom. */
Piece tracing_add_rim(Tracing *tracing);

/* Adds an end of a line, as far_end_of_line. */
uint32_t tracing_add_far_end(Tracing *tracing, Span line, int end);

/* Fills a zeroed arrangement and its covers, and frees the tracing. */
void tracing_arrange(Tracing *tracing, Arrangement *arrangement, Covers *covers);

/* Each of these traces all the shapes. */
void trace_plane(Tracing *tracing);
void trace_sphere(Tracing *tracing);
void trace_voronoi(Tracing *tracing);

#endif
