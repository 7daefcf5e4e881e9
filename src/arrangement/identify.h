/*
 * Filling in the identities of an enclosed arrangement: the visible cell that each cell is part of.
 * The surface decides which cells are hidden, and which are parts of the same one. Visible cells
 * are numbered in the order of the calls to identify_as_next.
 */
#ifndef PTLOC_ARRANGEMENT_IDENTIFY_H
#define PTLOC_ARRANGEMENT_IDENTIFY_H

#include "arrangement/arrangement.h"
#include "input/segments.h"

/* Starts with every cell hidden. */
static inline void identify_begin(Arrangement *arrangement)
{
    for (CellKind kind = CELL_FACE; kind <= CELL_VERTEX; kind++)
        vector_fill_none(&arrangement->identities[kind], arrangement_size(arrangement, kind));
}

/* Makes a cell the next visible one of its kind. For a face, set the domain's first_face first. */
static inline void identify_as_next(Arrangement *arrangement, Cell cell)
{
    Domain *domain = arrangement->domain.items;
    uint32_t first = cell.kind == CELL_FACE ? domain->first_face : 0;

    arrangement->identities[cell.kind].items[cell.index] =
        cell_pack((Cell){cell.kind, first + domain->counts[cell.kind]++});
}

/* Makes a cell part of the same visible cell as another, which may be of another kind. */
static inline void identify_with(Arrangement *arrangement, Cell cell, Cell other)
{
    arrangement->identities[cell.kind].items[cell.index] =
        arrangement->identities[other.kind].items[other.index];
}

/* Whether a shape runs along an edge. Any other edge is fictitious. */
static inline bool edge_is_drawn(const Owners *edge_owners, uint32_t edge)
{
    return edge_owners->items[edge].zones != EMPTY_SET;
}

#endif
