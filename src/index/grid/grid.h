/*
 * The index of the method `auto`: an adaptive grid, with a search DAG for where it is crowded.
 *
 * A grid cell is defined as the points whose ticks lie in a range, so no rounding can make a
 * lookup pick a wrong one. Each grid cell is one of these:
 *
 * - inside one face, which it names;
 * - divided into 2^b by 2^b smaller grid cells;
 * - a leaf, which lists at least the elements that touch it;
 * - crowded. One DAG serves all of those, so that they take linear space together.
 *
 * A leaf is searched by a walk from a landmark, its lower left corner: along its floor, then up
 * to the query point. Give each edge a `change`, the XOR of the numbers of its two faces. The
 * point's face is then the landmark's XOR the changes of the edges crossed, in any order. An edge
 * is crossed an odd number of times when an odd number of these hold:
 *
 * - it passes under the point;
 * - its first vertex is sunken and precedes the point;
 * - its last vertex is sunken and precedes the point.
 *
 * A sunken vertex is under the leaf's floor and not to its left. The leaf's `base` is the XOR of
 * the changes of the unlisted edges that pass under the landmark. Around any vertex the changes
 * cancel, so as the point moves right, the sunken vertices account for all that the unlisted
 * edges do. Only the kernel's predicates are involved, so degenerate walks need no care.
 */
#ifndef PTLOC_INDEX_GRID_GRID_H
#define PTLOC_INDEX_GRID_GRID_H

#include "index/method.h"
#include "index/ticks.h"
#include "subdivision/element.h"

/* Within a leaf, coordinates have this many bits. No grid cell is fewer ticks wide. */
#define LOCAL_BITS 12
#define LOCAL_SIZE (1 << LOCAL_BITS)

/*
 * A grid cell in 32 bits. The lowest two are the tag. Above them lies a face; or 4 bits for b, and
 * then the offset of a block, in units of GRID_ALIGNMENT bytes from the start of the index.
 * Grid cells are stored column by column.
 */
typedef uint32_t GridEntry;

typedef enum GridTag {
    GRID_FACE,
    GRID_LEAF,
    GRID_DIVIDED,
    GRID_CROWDED
} GridTag;

#define GRID_ALIGNMENT 16
#define GRID_DIVISION_BITS_MAX 15

static inline GridEntry grid_entry_of_face(uint32_t face)
{
    return face << 2 | GRID_FACE;
}

static inline GridEntry grid_entry_of_block(GridTag tag, size_t offset, uint32_t bits)
{
    return (uint32_t)(offset / GRID_ALIGNMENT) << 6 | bits << 2 | tag;
}

static inline GridTag grid_entry_tag(GridEntry entry)
{
    return (GridTag)(entry & 3);
}

static inline uint32_t grid_entry_face(GridEntry entry)
{
    return entry >> 2;
}

static inline uint32_t grid_entry_bits(GridEntry entry)
{
    return entry >> 2 & 15;
}

static inline const void *grid_entry_block(const void *index, GridEntry entry)
{
    return (const char *)index + (size_t)(entry >> 6) * GRID_ALIGNMENT;
}

/*
 * An element in the local coordinates of a leaf, which decides nearly every point without a look
 * at the arrangement. A point is above the edge if a x + b y + c exceeds SKETCH_TOLERANCE, and
 * below if it is less than minus that. A point whose x equals an end's is left to the kernel.
 */
typedef struct Sketch {
    int16_t from_x; /* both from -1 to LOCAL_SIZE */
    int16_t to_x;
    int16_t a;
    int16_t b;
    int32_t c;
    uint32_t change; /* with the two flags below */
} Sketch;

#define SKETCH_FROM_SUNKEN (UINT32_C(1) << 30)
#define SKETCH_TO_SUNKEN (UINT32_C(1) << 31)
#define SKETCH_FLAGS (SKETCH_FROM_SUNKEN | SKETCH_TO_SUNKEN)

/*
 * The larger of |a| and |b| is SKETCH_UNIT. In that unit, a x + b y + c is off by at most 2.25 for
 * cutting the point to local coordinates, 2.25 for cutting the edge's ends to ticks, 0.25 for
 * rounding a and b, and 2 for computing c in doubles.
 */
#define SKETCH_UNIT (1 << 14)
#define SKETCH_TOLERANCE (8 * SKETCH_UNIT)

/* The sketches are followed by as many Elements. */
typedef struct GridLeaf {
    uint32_t base;
    uint32_t count;
    Sketch sketches[];
} GridLeaf;

/* The start of the index. The entries of the top grid cells follow it. */
typedef struct Grid {
    Rulers rulers;
    uint32_t shift_x; /* a top grid cell is 2^shift_x ticks wide */
    uint32_t shift_y;
    uint32_t columns;
    uint32_t rows;
    uint32_t dag_offset; /* 0 if no grid cell is crowded */
    uint32_t levels;
    uint32_t cells_with_tag[4];
} Grid;

void grid_build(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index);

#endif
