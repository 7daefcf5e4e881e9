/*
 * A sieve: what a join searches in place of a tile's entries. It gives the same findings.
 *
 * A map would not do, since it knows only the even-odd rule, and not how near an edge is. A sieve
 * needs no arrangement and no exact arithmetic, because the join's condition decides what is near.
 *
 * Each ring is cut into runs of a few edges. A cell of a quadtree lists the runs whose boxes meet
 * it, and for each ring a base that stands for all its other runs. A ring's winding number at a
 * point p is the sum of its runs' crossings to the right of p. For each run, take
 *
 *     its crossings - lifted(its end) + lifted(its start),
 *
 * where a corner is lifted if it lies to the right of the cell and higher than p. The extra terms
 * cancel around the ring. For a run that is not listed, this is the same for every p in the cell:
 *
 *              .-- a --.                   a  is above. It has no crossings, and its end is lifted
 *       +-----/---+     \                     wherever p is.
 *       |    b    |      c                 c  is to the right. Its lifted ends are its crossings.
 *       |  p  \   |     /                  d  is below, or to the left. It has neither.
 *       +------\--+    /
 *               '- d -'
 *
 * The base is the sum of those constants. So building takes only comparisons of coordinates. They
 * are made in ticks, integers that never reverse an order, and so round nothing the wrong way.
 *
 * A sieve is a flat block without pointers, aligned to 8. It is never stored.
 */
#ifndef PTLOC_SIEVE_SIEVE_H
#define PTLOC_SIEVE_SIEVE_H

#include "sieve/findings.h"

/*
 * This must rise when the layout changes, since a library may be replaced under a running
 * server.
 */
#define SIEVE_VERSION 2

/* About what a sieve takes. */
#define SIEVE_BYTES_PER_CORNER 32

/* A search may read this many corners after any that starts a run. */
#define RUN_EDGES_MAX 8

#define SIEVE_TICK_BITS 30
#define SIEVE_TICK_MAX ((1 << SIEVE_TICK_BITS) - 1)

/*
 * A cell of the quadtree is 0 if it lists nothing. Otherwise it is twice the index of the first of
 * its four quarters, or twice the index of its first listing, plus 1.
 */
typedef uint32_t Quad;

static inline bool quad_is_divided(Quad quad)
{
    return quad != 0 && quad % 2 == 0;
}

typedef enum ListingFlag {
    LISTING_STARTS_RIGHT = 1, /* of the cell */
    LISTING_ENDS_RIGHT = 2,
    LISTING_OF_SHELL = 4,
    LISTING_OF_HOLE = 8,
    LISTING_OF_ENVELOPE = 16, /* its one edge is the diagonal */
    LISTING_ENDS_RING = 32,
    LISTING_ENDS_PART = 64,
    LISTING_ENDS_CELL = 128,
    LISTING_OF_COMPOSITE = 256
} ListingFlag;

/* A run in one cell. A ring that only winds round the cell has one listing, without edges. */
typedef struct RunListing {
    uint32_t first; /* corner */
    int32_t base;   /* 0 in all but one of a ring's listings */
    uint32_t row_high;
    uint16_t row_low;
    uint16_t flags : 12;
    uint16_t edges : 4;
} RunListing;

/*
 * The quads follow, then the listings, then the corners. The first quads are a grid of
 * shortcuts.
 */
typedef struct Sieve {
    Vec2 origin;
    double scale;
    uint16_t grid_bits;
    bool has_only_points;
    Quad root;
    uint64_t listings_offset;
    uint64_t corners_offset;
    Quad quads[];
} Sieve;

static inline int32_t sieve_tick(const Sieve *sieve, double coordinate, Axis axis)
{
    double tick = (coordinate - vec2_get(sieve->origin, axis)) * sieve->scale;

    tick = tick > 0 ? tick : 0;
    return (int32_t)(tick < SIEVE_TICK_MAX ? tick : SIEVE_TICK_MAX);
}

/* The first listing of a cell that is not divided, or NULL. */
static inline const RunListing *sieve_listings(const Sieve *sieve, Quad quad)
{
    const RunListing *all = (const void *)((const char *)sieve + sieve->listings_offset);

    return quad == 0 ? NULL : all + quad / 2;
}

static inline const RunListing *listing_after(const RunListing *run)
{
    return run->flags & LISTING_ENDS_CELL ? NULL : run + 1;
}

static inline const Vec2 *listing_corners(const Sieve *sieve, const RunListing *run)
{
    return (const Vec2 *)(const void *)((const char *)sieve + sieve->corners_offset) + run->first;
}

static inline uint64_t listing_row(const RunListing *run)
{
    return (uint64_t)run->row_high << 16 | run->row_low;
}

/* A box in ticks, with all its sides. What lies beyond the tile lies one tick beyond all cells. */
typedef struct TickBox {
    int32_t least[2];
    int32_t most[2];
} TickBox;

/* A cell with its square, in ticks. */
typedef struct SieveCell {
    Quad quad;
    int32_t x;
    int32_t y;
    int32_t side;
} SieveCell;

static inline SieveCell sieve_root(const Sieve *sieve)
{
    return (SieveCell){sieve->root, 0, 0, SIEVE_TICK_MAX + 1};
}

static inline SieveCell sieve_quarter(const Sieve *sieve, SieveCell cell, uint32_t index)
{
    int32_t half = cell.side / 2;

    return (SieveCell){sieve->quads[cell.quad / 2 + index], cell.x + (int32_t)(index / 2) * half,
                       cell.y + (int32_t)(index % 2) * half, half};
}

/* Bounds that hold a cell's points, but for the rounding of a coordinate. */
static inline Bounds sieve_cell_bounds(const Sieve *sieve, SieveCell cell)
{
    double tick = 1 / sieve->scale;
    Vec2 origin = sieve->origin;

    return (Bounds){
        {cell.x > 0 ? origin.x + (cell.x - 1) * tick : -HUGE_VAL,
         cell.y > 0 ? origin.y + (cell.y - 1) * tick : -HUGE_VAL},
        {cell.x + cell.side <= SIEVE_TICK_MAX ? origin.x + (cell.x + cell.side + 1) * tick
                                              : HUGE_VAL,
         cell.y + cell.side <= SIEVE_TICK_MAX ? origin.y + (cell.y + cell.side + 1) * tick
                                              : HUGE_VAL}};
}

/* Fills an empty `sieve` from the entries of a tile. Its cells are finest within `window`. */
void sieve_build(const Bytes *entries, Bounds region, Bounds window, Bytes *sieve);

/*
 * Finds the first listing of the cell of each of up to METHOD_BATCH_MAX ordinary points, or NULL.
 * Each has a sieve of its own.
 */
void sieve_find_cells(const Sieve *const *sieves, const Vec2 *points, size_t count,
                      const RunListing **cells);

/* Stands for the candidates of a point that may have several, or one that is in doubt. */
#define NOT_SOLE UINT64_MAX

/*
 * Then finds the one candidate that sieve_read would give each point, or 0 for none, or NOT_SOLE.
 */
void sieve_find_soles(const Sieve *const *sieves, const Vec2 *points,
                      const RunListing *const *cells, size_t count, Candidate *soles);

/* Adds what entry_findings gives for a point in that cell, by ascending rows. */
void sieve_read(const Sieve *sieve, const RunListing *cell, const Vec2 *at, Candidates *found);

/* The side of a point's cell, in the chart. It says how sparse the edges are there. */
double sieve_side_at(const Sieve *sieve, Vec2 at);

typedef void (*CellVisitor)(void *context, const Sieve *sieve, const RunListing *cell);

/* Visits each cell that meets a box, and lists anything. */
void sieve_visit(const Sieve *sieve, Bounds box, CellVisitor visit, void *context);

#define BOX_BATCH_MAX 32
#define BOX_BATCH_CELLS 1024

/* The first listings of the cells of each box in turn. */
typedef struct BoxCells {
    uint32_t starts[BOX_BATCH_MAX + 1];
    const RunListing *cells[BOX_BATCH_CELLS];
} BoxCells;

/*
 * Finds those cells for up to BOX_BATCH_MAX boxes, each with a sieve of its own, and starts to
 * fetch their corners. Returns false if it meets about `most` of them, which may be up to
 * BOX_BATCH_CELLS.
 */
bool sieve_find_boxes(const Sieve *const *sieves, const Bounds *boxes, size_t count, ptrdiff_t most,
                      BoxCells *found);

#endif
