/*
 * A decomposition: the x-monotone pieces that stand for shapes which are not plain segments in the
 * plane.
 *
 * Arcs are cut at their vertical tangents, rays and lines get ends on a frame at infinity, the
 * sphere is laid out in its chart, and sites give way to their bisectors. From there the sweep is
 * the same.
 */
#ifndef PTLOC_SURFACE_DECOMPOSITION_H
#define PTLOC_SURFACE_DECOMPOSITION_H

#include "arrangement/covers.h"
#include "input/zones.h"

/* The support of a segment that is given by its own ends. */
#define OWN_ENDS ((Span){0, 0})

typedef struct OwnedPiece {
    Piece piece; /* with its ends in either order */
    Owner owner; /* without zones on the frame, which no user sees */
} OwnedPiece;

typedef struct Decomposition {
    const Surface *surface;
    const Shapes *shapes;
    const Zones *zones;
    SetStore *sets;
    Domain domain;
    PointTable points; /* in any order, and with repeats */
    VECTOR(OwnedPiece) pieces;
    ZoneVertices zone_vertices; /* by their points */
    Indexes corners;            /* with a seam: the points that stand for a corner of a shape */
    uint32_t part;              /* being decomposed */
} Decomposition;

Decomposition decomposition_make(const Surface *surface, MapKind kind, const Shapes *shapes,
                                 const Zones *zones, SetStore *sets);

static inline uint32_t decomposition_add_point(Decomposition *decomposition, Position point)
{
    point_table_add(&decomposition->points, &point);
    return vector_size(&decomposition->points.rounded) - 1;
}

/* Adds a piece of the part being decomposed. */
void decomposition_add_piece(Decomposition *decomposition, uint32_t from, uint32_t to,
                             Span support);

/* Raises 22023 about the shape of the part being decomposed. */
_Noreturn void decomposition_fail(const Decomposition *decomposition, const char *hint,
                                  const char *format, ...) PRINTF_LIKE(3, 4);

/* Fills a zeroed arrangement and its covers, and frees the decomposition. */
void decomposition_arrange(Decomposition *decomposition, Arrangement *arrangement, Covers *covers);

#endif
