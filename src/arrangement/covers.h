/* The set of zones that cover each cell of an arrangement. */
#ifndef PTLOC_ARRANGEMENT_COVERS_H
#define PTLOC_ARRANGEMENT_COVERS_H

#include "arrangement/arrangement.h"
#include "input/segments.h"

typedef struct Covers {
    Sets of_cell[CELL_KINDS];
    SetNodes nodes;
} Covers;

/* A vertex of a zone. Points, and lines and rings of no length, have no edges to speak for them. */
typedef struct ZoneVertex {
    uint32_t vertex;
    uint32_t zone;
} ZoneVertex;

typedef VECTOR(ZoneVertex) ZoneVertices;

/* What the cells were made from. */
typedef struct CoverSources {
    const Arrangement *arrangement;
    const Shapes *shapes;
    const Owners *edge_owners;
    const ZoneVertices *zone_vertices;
    SetStore *sets;
} CoverSources;

/* A zone covers what lies inside or on one of its shapes. */
void covers_from_shapes(Covers *covers, const CoverSources *sources);

/* Zone f - 1 covers the face that is seen as f, from 1, with its boundary. */
void covers_from_faces(Covers *covers, const Arrangement *arrangement, SetStore *sets);

/* Copies the sets out of their store, in an order that depends on nothing but their members. */
void covers_export(Covers *covers, const SetStore *sets);

static inline Set covers_get(const Covers *covers, Cell cell)
{
    return covers->of_cell[cell.kind].items[cell.index];
}

void covers_free(Covers *covers);

#endif
