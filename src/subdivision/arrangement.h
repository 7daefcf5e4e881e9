/* The exact arrangement of a set of segments and points: its cells and their geometry. */
#ifndef PTLOC_SUBDIVISION_ARRANGEMENT_H
#define PTLOC_SUBDIVISION_ARRANGEMENT_H

#include "geometry/kernel.h"
#include "subdivision/dcel.h"

typedef struct Arrangement {
    PointTable vertices;
    Dcel dcel;

    /*
     * An edge that ends at a crossing stands on the input segment that it is a piece of. So
     * crossings never feed into further constructions, and numbers stay of bounded size.
     */
    Marks supported;
    Spans supports;
} Arrangement;

typedef enum CellKind {
    CELL_FACE,
    CELL_EDGE,
    CELL_VERTEX
} CellKind;

#define CELL_KINDS 3

/* Cells of each kind count from 0 here. In SQL, edges and vertices count from 1. */
typedef struct Cell {
    CellKind kind;
    uint32_t index;
} Cell;

static inline Cell face_cell(uint32_t face)
{
    return (Cell){CELL_FACE, face};
}

static inline Cell edge_cell(uint32_t edge)
{
    return (Cell){CELL_EDGE, edge};
}

static inline Cell vertex_cell(uint32_t vertex)
{
    return (Cell){CELL_VERTEX, vertex};
}

/* The cell's number in SQL. */
static inline uint32_t cell_number(Cell cell)
{
    return cell.index + (cell.kind != CELL_FACE);
}

static inline const char *cell_kind_name(CellKind kind)
{
    return kind == CELL_FACE ? "face" : kind == CELL_EDGE ? "edge" : "vertex";
}

static inline Position arrangement_vertex(const Arrangement *arrangement, uint32_t vertex)
{
    return position_in(&arrangement->vertices, vertex);
}

/* A curve that contains the edge. */
static inline Curve arrangement_curve(const Arrangement *arrangement, uint32_t edge)
{
    uint32_t rank = marks_rank(&arrangement->supported, edge);

    return curve_in(&arrangement->vertices, rank == NONE ? arrangement->dcel.edges.items[edge]
                                                         : arrangement->supports.items[rank]);
}

/* -1, 0 or 1 as a point is before, at or after a vertex. */
static inline int vertex_side(const Arrangement *arrangement, uint32_t vertex,
                              const Position *point)
{
    double x = arrangement->vertices.rounded.items[vertex].x;

    if (LIKELY(point->at.x != x))
        return point->at.x < x ? -1 : 1;
    Position position = arrangement_vertex(arrangement, vertex);

    return position_compare(point, &position);
}

/* -1, 0 or 1 as a point between an edge's ends is below, on or above it. */
static inline int edge_side(const Arrangement *arrangement, uint32_t edge, const Position *point)
{
    Curve curve = arrangement_curve(arrangement, edge);

    return curve_side(&curve, point);
}

/* Whether edge `a` is above edge `b`. Some vertical line must cross both. */
static inline bool edge_is_above(const Arrangement *arrangement, uint32_t a, uint32_t b)
{
    const Span *edges = arrangement->dcel.edges.items;

    if (edges[a].from == edges[b].from)
        return a > b;
    Position start = arrangement_vertex(arrangement, edges[a > b ? a : b].from);

    return a > b ? edge_side(arrangement, b, &start) > 0 : edge_side(arrangement, a, &start) < 0;
}

#endif
