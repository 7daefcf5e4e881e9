/*
 * A decomposition: the x-monotone pieces that stand for the shapes of a map that is not plain.
 *
 * Arcs are cut at their vertical tangents, rays and lines get ends on a frame at infinity, a
 * surface with a seam is laid out in its chart, and Voronoi sites are replaced by their bisectors.
 * The same sweep then serves all of them.
 */
#ifndef PTLOC_SURFACE_DECOMPOSITION_H
#define PTLOC_SURFACE_DECOMPOSITION_H

#include "arrangement/budget.h"
#include "arrangement/covers.h"
#include "input/zones.h"

/* The support of a segment that is given by its own ends. */
#define OWN_ENDS ((Span){0, 0})

typedef struct OwnedPiece {
    Piece piece; /* its ends may be in either order */
    Owner owner; /* has no zones if the piece is fictitious */
} OwnedPiece;

/* A decomposition borrows what it points to, and owns its table and its vectors. */
typedef struct Decomposition {
    const Surface *surface;
    const Shapes *shapes;
    const Zones *zones;
    SetStore *sets;
    Domain domain;
    PointTable points; /* in any order, and with repeats */
    VECTOR(OwnedPiece) pieces;
    ZoneVertices zone_vertices; /* each `vertex` is an index into `points` until the sweep */
    Indexes corners;            /* in a chart, the points that stand for corners of shapes */
    uint32_t part;              /* the part being decomposed */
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

/* Adds a segment that no shape draws, across which those polygons begin or end all the same. */
void decomposition_add_fictitious(Decomposition *decomposition, Position from, Position to,
                                  Set polygons);

/* Raises 22023 about the shape of the part being decomposed. */
_Noreturn void decomposition_fail(const Decomposition *decomposition, const char *hint,
                                  const char *format, ...) PRINTF_LIKE(3, 4);

void decomposition_free(Decomposition *decomposition);

/*
 * Fills a zeroed arrangement and its covers, and frees the decomposition. Returns false, with the
 * two unfinished, if that would exceed the budget.
 */
bool decomposition_arrange(Decomposition *decomposition, Arrangement *arrangement, Covers *covers,
                           Budget *budget);

/*
 * Fills a zeroed arrangement and its covers from parts that are made of the same polylines as the
 * decomposition's own, which stays as it is.
 */
void decomposition_arrange_apart(const Decomposition *decomposition, Parts parts,
                                 void (*decompose)(Decomposition *apart), Arrangement *arrangement,
                                 Covers *covers);

#endif
