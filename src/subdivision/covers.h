/* The set of zones that cover each cell of an arrangement. */
#ifndef PTLOC_SUBDIVISION_COVERS_H
#define PTLOC_SUBDIVISION_COVERS_H

#include "subdivision/arrangement.h"
#include "subdivision/segments.h"

typedef struct Covers {
    Sets of_cell[CELL_KINDS];
    SetNodes nodes;
} Covers;

/* What the cells were made from. The shapes' corners are vertices of `dcel`. */
typedef struct CoverSources {
    const Dcel *dcel;
    const Shapes *shapes;
    const Owners *edge_owners;
    SetStore *sets;
} CoverSources;

/* A zone covers what lies inside or on one of its shapes. */
void covers_from_shapes(Covers *covers, const CoverSources *sources);

/* Zone f - 1 covers the bounded face f with its boundary. */
void covers_from_faces(Covers *covers, const Dcel *dcel, SetStore *sets);

static inline Set covers_get(const Covers *covers, Cell cell)
{
    return covers->of_cell[cell.kind].items[cell.index];
}

void covers_free(Covers *covers);

#endif
