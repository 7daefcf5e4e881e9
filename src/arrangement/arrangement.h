/* The exact arrangement of a set of curves and points: its cells and their geometry. */
#ifndef PTLOC_ARRANGEMENT_ARRANGEMENT_H
#define PTLOC_ARRANGEMENT_ARRANGEMENT_H

#include "arrangement/dcel.h"
#include "geometry/curves.h"

typedef enum CellKind {
    CELL_FACE,
    CELL_EDGE,
    CELL_VERTEX
} CellKind;

#define CELL_KINDS 3

/*
 * The kind of a map is a set of these flags, which are stored. A plain map has none: its edges are
 * bounded segments in the plane.
 */
typedef uint32_t MapKind;

enum {
    KIND_PLAIN = 0,
    KIND_UNBOUNDED = 1, /* rays or lines, which end on the frame of geometry/frame.h */
    KIND_CURVED = 2,    /* arcs of conics */
    KIND_SEAMED = 4     /* the chart of a surface that was cut open, as in surface/seam.h */
};

/* The bounds and the kind of a map that is not plain. */
typedef struct Domain {
    Bounds window; /* where most queries are expected; a map that is not enclosed lies within it */
    Bounds clip;   /* the part of an unbounded map that is drawn and exported; else zero */
    MapKind kind;
    uint32_t counts[CELL_KINDS]; /* the number of visible cells of each kind, if enclosed */
    uint32_t first_face;         /* the number of the first visible face: 0 or 1 */
    uint32_t padding;
} Domain;

/* A higher layer defines this type, in surface/surface.h. */
typedef struct SurfaceType SurfaceType;

typedef struct Surface {
    const SurfaceType *type;
    Vec2 period; /* 0 along an axis whose coordinate is not taken modulo a period */
} Surface;

typedef struct Arrangement {
    Surface surface; /* what the map is drawn on; not stored, since the options name it */
    PointTable vertices;
    Dcel dcel;

    /*
     * An edge that has an equation, or ends at a constructed point, keeps the support of the input
     * curve that it is a piece of. So crossings never feed into further constructions, and numbers
     * stay of bounded size. Such an edge is marked, and its rank is its index in `supports`.
     */
    Marks supported;
    Spans supports;

    VECTOR(Domain) domain; /* empty in a plain map, and otherwise one item */

    /* In an enclosed map, the visible cell that each cell is part of, packed, or NONE. */
    Indexes identities[CELL_KINDS];
} Arrangement;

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

static inline uint32_t cell_pack(Cell cell)
{
    return cell.index << 2 | cell.kind;
}

static inline Cell cell_unpack(uint32_t packed)
{
    return (Cell){(CellKind)(packed & 3), packed >> 2};
}

static inline MapKind arrangement_kind(const Arrangement *arrangement)
{
    return UNLIKELY(arrangement->domain.count) ? arrangement->domain.items->kind : KIND_PLAIN;
}

static inline bool arrangement_is_plain(const Arrangement *arrangement)
{
    return arrangement_kind(arrangement) == KIND_PLAIN;
}

/* Whether the arrangement's kind has any of the flags. */
static inline bool arrangement_is(const Arrangement *arrangement, MapKind flags)
{
    return (arrangement_kind(arrangement) & flags) != 0;
}

/*
 * Whether fictitious edges, which no shape has drawn, run all around the arrangement: the frame at
 * infinity, or the border of a chart. No point is then in the outer face, and the cells that a user
 * sees are not the arrangement's own.
 */
static inline bool arrangement_is_enclosed(const Arrangement *arrangement)
{
    return arrangement_is(arrangement, KIND_UNBOUNDED | KIND_SEAMED);
}

/*
 * The box at which unbounded cells are drawn to end, or NULL if only the outer face is unbounded.
 */
static inline const Bounds *arrangement_clip(const Arrangement *arrangement)
{
    const Domain *domain = arrangement->domain.items;

    return arrangement_is_enclosed(arrangement) && domain->clip.least.y < domain->clip.most.y
               ? &domain->clip
               : NULL;
}

static inline Bounds arrangement_window(const Arrangement *arrangement)
{
    return arrangement_is_plain(arrangement) ? bounds_of_points(&arrangement->vertices)
                                             : arrangement->domain.items->window;
}

static inline uint32_t arrangement_size(const Arrangement *arrangement, CellKind kind)
{
    const Dcel *dcel = &arrangement->dcel;

    return kind == CELL_FACE   ? dcel_face_count(dcel)
           : kind == CELL_EDGE ? dcel_edge_count(dcel)
                               : dcel_vertex_count(dcel);
}

/* The number of cells that a user sees. */
static inline uint32_t arrangement_visible_count(const Arrangement *arrangement, CellKind kind)
{
    return arrangement_is_enclosed(arrangement) ? arrangement->domain.items->counts[kind]
                                                : arrangement_size(arrangement, kind);
}

/* The visible cell that a cell is part of. Its index is NONE if there is none. */
static inline Cell arrangement_visible_cell(const Arrangement *arrangement, Cell cell)
{
    if (LIKELY(!arrangement_is_enclosed(arrangement)))
        return cell;
    uint32_t packed = arrangement->identities[cell.kind].items[cell.index];

    return packed == NONE ? (Cell){cell.kind, NONE} : cell_unpack(packed);
}

/*
 * Whether a cell is part of a visible cell of its own kind. A fictitious edge is not, and neither
 * is a vertex at infinity or one where an edge merely bends in a chart.
 */
static inline bool arrangement_shows(const Arrangement *arrangement, Cell cell)
{
    Cell seen = arrangement_visible_cell(arrangement, cell);

    return seen.index != NONE && seen.kind == cell.kind;
}

static inline Position arrangement_vertex(const Arrangement *arrangement, uint32_t vertex)
{
    return position_in(&arrangement->vertices, vertex);
}

static inline Piece arrangement_piece(const Arrangement *arrangement, uint32_t edge)
{
    uint32_t rank = marks_rank(&arrangement->supported, edge);
    Span ends = arrangement->dcel.edges.items[edge];

    return (Piece){ends, rank == NONE ? ends : arrangement->supports.items[rank]};
}

/* A curve that contains the edge. If the edge has an equation, the curve is the edge itself. */
static inline Curve arrangement_curve(const Arrangement *arrangement, uint32_t edge)
{
    return curve_of_piece(&arrangement->vertices, arrangement_piece(arrangement, edge));
}

static inline bool edge_is_arc(const Arrangement *arrangement, uint32_t edge)
{
    return !piece_is_straight(&arrangement->vertices, arrangement_piece(arrangement, edge));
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

/* The place of a point, or of any other key, in the order of the vertices. */
typedef struct VertexRank {
    uint32_t before; /* the number of vertices that precede the key */
    bool is_vertex;  /* whether the key equals the next vertex, whose index is `before` */
} VertexRank;

/*
 * Gives -1, 0 or 1 as `sought` is before, at or after a vertex. That vertex is the middle one of
 * `open`, the run of vertices that the search has yet to rule out. The run excludes its end.
 */
typedef int (*VertexTest)(const void *sought, uint32_t vertex, Span open);

static inline uint32_t middle_vertex(Span open)
{
    return open.from + (open.to - open.from) / 2;
}

/* The binary search among vertices. It is inlined, and so is a constant `test`. */
ALWAYS_INLINE VertexRank search_vertices(const Arrangement *arrangement, VertexTest test,
                                         const void *sought)
{
    Span open = {0, vector_size(&arrangement->vertices.rounded)};

    while (open.from < open.to) {
        uint32_t middle = middle_vertex(open);
        int side = test(sought, middle, open);

        if (UNLIKELY(side == 0))
            return (VertexRank){middle, true};
        if (side > 0)
            open.from = middle + 1;
        else
            open.to = middle;
    }
    return (VertexRank){open.from, false};
}

VertexRank vertex_rank(const Arrangement *arrangement, const Position *point);

/* The number of vertices before a point. If the point is a vertex, that is its index. */
static inline uint32_t vertices_before(const Arrangement *arrangement, const Position *point)
{
    return vertex_rank(arrangement, point).before;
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

bool face_is_bounded(const Arrangement *arrangement, uint32_t face);

/* Frees what the arrangement does not borrow. */
void arrangement_free(Arrangement *arrangement);

#endif
