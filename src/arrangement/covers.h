/* The set of zones that cover each cell of an arrangement. */
#ifndef PTLOC_ARRANGEMENT_COVERS_H
#define PTLOC_ARRANGEMENT_COVERS_H

#include "arrangement/arrangement.h"
#include "input/segments.h"

typedef struct Covers {
    Sets of_cell[CELL_KINDS];
    SetNodes nodes;
} Covers;

/*
 * A vertex that a zone covers. These account for points, and for lines and rings of no length,
 * which have no edges.
 */
typedef struct ZoneVertex {
    uint32_t vertex;
    uint32_t zone;
} ZoneVertex;

typedef VECTOR(ZoneVertex) ZoneVertices;

/* The arrangement and the input that it was made from. All fields are borrowed. */
typedef struct CoverSources {
    const Arrangement *arrangement;
    const Shapes *shapes;
    const Owners *edge_owners;
    const ZoneVertices *zone_vertices;
    SetStore *sets;
} CoverSources;

/*
 * Fills the covers of a map whose zones are shapes. A zone covers what lies inside or on them.
 * Returns false, with the covers unfinished, if the store is or becomes full.
 */
bool covers_from_shapes(Covers *covers, const CoverSources *sources);

/*
 * Fills the covers of a map whose zones are faces. For each f from 1 on, zone f - 1 covers the
 * visible face f and its boundary.
 */
void covers_from_faces(Covers *covers, const Arrangement *arrangement, SetStore *sets);

/* Copies the sets out of their store, in an order that depends on nothing but their members. */
void covers_export(Covers *covers, const SetStore *sets);

static inline Set covers_get(const Covers *covers, Cell cell)
{
    return covers->of_cell[cell.kind].items[cell.index];
}

void covers_free(Covers *covers);

#endif
