/*
 * The index of the method `auto`: an adaptive grid, with a search DAG for where it is crowded.
 *
 * A grid cell is defined as the points whose ticks (ticks.h) lie in a range, so no rounding can
 * make a lookup pick a wrong one. Each grid cell is one of these:
 *
 * - inside one face, which it names;
 * - divided into 2^b by 2^b smaller grid cells;
 * - a leaf, whose sketches (sketch.h) list at least the elements that touch it;
 * - crowded. One DAG serves all of those, so that they take linear space together.
 *
 * The grid covers the arrangement's window. In an enclosed map, the DAG also serves all beyond it.
 *
 * A leaf is searched by a walk from a landmark, its lower left corner: along its floor, then up to
 * the query point. A vertex is sunken if it is under the leaf's floor and not left of the leaf.
 *
 *     +--------------------------+
 *     |                   q      |      L  the landmark
 *     |         b         ^      |      q  the query point
 *     |   o---------------x------|--    x  a crossing of the walk
 *     |    \              :      |      s  a sunken vertex
 *     |     \ a           :      |
 *     L......x............:------+      a  is crossed on the floor, and ends at s
 *             \                         b  is crossed on the way up, and passes under q
 *              s--------------------    c  is not listed, and passes under q
 *                       c
 *
 * Give each edge a `change`, the XOR of the numbers of its two faces. A leaf's `base` is the XOR of
 * the changes of the unlisted edges that pass under the landmark. The point's face is the base XOR
 * the changes of the listed edges that are crossed an odd number of times, in any order. (The walk
 * is taken to reach the landmark from far below.) For such an edge, an odd number of these hold:
 *
 * - it passes under the point;
 * - its first vertex is sunken and precedes the point;
 * - its last vertex is sunken and precedes the point.
 *
 * The proof has three steps.
 *
 * 1. The outer face is 0, so the point's face is the XOR of the changes of all edges under it. The
 *    first condition accounts for the listed ones, such as b.
 * 2. An unlisted edge does not touch the leaf. So as a point moves from L to q, such an edge starts
 *    or stops being under it only at a sunken vertex that precedes q, as c does at s. The unlisted
 *    edges therefore give the base, XOR their changes at each of those vertices.
 * 3. The changes around any vertex cancel, so its unlisted edges have the same XOR as its listed
 *    ones: at s, a stands in for c. The other two conditions account for these.
 *
 * Only the kernel's predicates are involved, so degenerate walks need no care.
 */
#ifndef PTLOC_INDEX_GRID_GRID_H
#define PTLOC_INDEX_GRID_GRID_H

#include "index/grid/sketch.h"
#include "index/method.h"
#include "index/ric/dag.h"
#include "index/ticks.h"

/*
 * A grid cell in 32 bits. The entries of a grid, or of a divided cell, are stored column by column.
 *
 *      31        place        6 5    size    2 1     tag     0
 *     +------------------------+--------------+---------------+
 *     | face                                  | GRID_FACE     |
 *     | first sketch           | sketches - 1 | GRID_LEAF     |
 *     | first entry / 4        | b            | GRID_DIVIDED  |
 *     | 0                      | 0            | GRID_CROWDED  |  a crowded cell
 *     | first sketch, never 0  | sketches - 1 | GRID_CROWDED  |  a leaf with an irregular element
 *     +------------------------+--------------+---------------+
 *
 * A leaf with an irregular element (raster.h) has the tag of a crowded cell to keep the fast paths
 * off it.
 */
typedef uint32_t GridEntry;

typedef enum GridTag {
    GRID_FACE,
    GRID_LEAF,
    GRID_DIVIDED,
    GRID_CROWDED
} GridTag;

#define GRID_DIVISION_BITS_MAX 15
#define LEAF_SKETCHES_MAX 16
#define GRID_ENTRY_GROUP 4

static inline GridEntry grid_entry_of_face(uint32_t face)
{
    return face << 2 | GRID_FACE;
}

static inline GridEntry grid_entry_make(GridTag tag, size_t size, size_t place)
{
    assert(size < 16 && place < (size_t)1 << 26);
    return (uint32_t)(place << 6 | size << 2 | tag);
}

static inline GridTag grid_entry_tag(GridEntry entry)
{
    return (GridTag)(entry & 3);
}

static inline uint32_t grid_entry_face(GridEntry entry)
{
    return entry >> 2;
}

static inline uint32_t grid_entry_size(GridEntry entry)
{
    return entry >> 2 & 15;
}

static inline size_t grid_entry_place(GridEntry entry)
{
    return entry >> 6;
}

/* Whether the entry is a leaf of either kind. GRID_LEAF and GRID_CROWDED are the odd tags. */
static inline bool grid_entry_has_sketches(GridEntry entry)
{
    return entry % 2 == 1 && entry != GRID_CROWDED;
}

/* The start of the index. The entries follow it, those of the top grid cells first. */
typedef struct Grid {
    Rulers rulers;
    uint32_t shift_x; /* a top grid cell is 2^shift_x ticks wide */
    uint32_t shift_y;
    uint32_t rows;
    uint32_t sketches_offset; /* the first sketch is blank, and belongs to no leaf */

    GridEntry outside; /* the entry for points beyond the grid */
    uint32_t columns;
    uint32_t dag_offset; /* 0 if the grid needs no DAG */
    uint32_t levels;
    uint32_t sketches;
    uint32_t cells_with_tag[4];
    /* These fields are set by edits (update.c). */
    uint32_t labels_offset; /* 0 while the labels are the faces themselves */
    uint32_t label_count;
    uint32_t waste; /* the bytes that are no longer in use */
    GridEntry entries[];
} Grid;

static inline const Sketch *first_sketch(const Grid *grid, GridEntry leaf)
{
    const Sketch *sketches = (const void *)((const char *)grid + grid->sketches_offset);

    return sketches + grid_entry_place(leaf);
}

/* The face that a label stands for (update.c). NONE stays NONE. */
static inline uint32_t grid_face(const Grid *grid, uint32_t label)
{
    if (LIKELY(grid->labels_offset == 0) || label == NONE)
        return label;
    return ((const uint32_t *)(const void *)((const char *)grid + grid->labels_offset))[label];
}

static inline const Dag *grid_dag(const Grid *grid)
{
    return (const void *)((const char *)grid + grid->dag_offset);
}

/* The position of a point within a grid cell, as binary fractions of its width and height. */
typedef struct Within {
    uint64_t x;
    uint64_t y;
} Within;

/* The index of the entry of the top grid cell that holds the point. */
static inline size_t grid_enter(const Grid *grid, Vec2 ticks, Within *within)
{
    uint64_t x = (uint64_t)(int64_t)ticks.x;
    uint64_t y = (uint64_t)(int64_t)ticks.y;

    *within = (Within){x << (64 - grid->shift_x), y << (64 - grid->shift_y)};
    return (x >> grid->shift_x) * grid->rows + (y >> grid->shift_y);
}

/* The index of the entry of the part of a divided grid cell that holds the point. */
static inline size_t grid_descend(GridEntry entry, Within *within)
{
    uint32_t bits = grid_entry_size(entry);
    size_t part = (within->x >> (-bits & 63)) << bits | within->y >> (-bits & 63);

    *within = (Within){within->x << bits, within->y << bits};
    return grid_entry_place(entry) * GRID_ENTRY_GROUP + part;
}

static inline Dot dot_within(Within within)
{
    return (Dot){.x = (int16_t)(within.x >> (64 - LOCAL_BITS)),
                 .y = (int16_t)(within.y >> (64 - LOCAL_BITS))};
}

/* These are the method's operations. */
void grid_build(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index);
bool grid_update(const void *data, const Change *change, const IndexSettings *settings,
                 Bytes *index);
uint32_t grid_find_face(const void *index, Vec2 at);
void grid_find_in_each(const void *const *indexes, const Vec2 *points, size_t count,
                       uint32_t *faces);
void grid_find_faces(const void *index, const Vec2 *points, size_t count, uint32_t *faces);

#endif
