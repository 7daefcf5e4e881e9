/*
 * A sketch: up to eight elements of a leaf in one cache line, in the leaf's own 16-bit
 * coordinates. In real maps it decides all but one point in a thousand, without a branch and
 * without a look at the arrangement.
 *
 * The elements are drawn as chains of dots, and lane i is the line from dot i to dot i + 1. A lane
 * between two chains, or after the last, stands for nothing:
 *
 *     dot     0-----1-----2-----3 . . 4-----5-----6 . . 7 . . 8
 *     lane       0     1     2     3     4     5     6     7
 *             \___ a chain _____/     \_ a chain _/
 *
 * An edge that leaves the eight grid cells around the leaf is cut off there. The part cut off lies
 * wholly under, over, left or right of the leaf, so it adds at most a constant to the walk that
 * grid.h describes.
 *
 * Relative to a query point, each dot is within `margin` of its true place along both axes. If some
 * lane comes that near to the point, the sketch is unsure, and the kernel decides. Otherwise the
 * walk in the sketch ends in the same face as the true walk. To see that, slide the dots to their
 * true places:
 *
 * - No edge sweeps over the point, since no lane is within the margin of it.
 * - A vertex in the leaf may slide across the vertical line under the point. But all of its edges
 *   are listed in the leaf, and their changes cancel.
 * - A vertex beside the leaf stays beside it, because dots and points are both rounded down.
 */
#ifndef PTLOC_INDEX_GRID_SKETCH_H
#define PTLOC_INDEX_GRID_SKETCH_H

#include <stdlib.h>

#include "arrangement/element.h"

/* A leaf's side in its own coordinates. Dots range from -LOCAL_SIZE to 2 * LOCAL_SIZE. */
#define LOCAL_BITS 13
#define LOCAL_SIZE (1 << LOCAL_BITS)

#define SKETCH_LANES 8
#define SKETCH_TERMS 3
#define SKETCH_CHAINS 3

/* With x last, a dot read as a little-endian 32-bit integer has the sign of x. */
typedef struct Dot {
    int16_t y;
    int16_t x;
} Dot;

#define CHAIN_START_MASK 0x7FFFFFF

/*
 * An isolated vertex, or a half-edge and its successors. A chain has one more dot than it has
 * lanes.
 */
typedef struct Chain {
    uint32_t start : 27;
    uint32_t is_vertex : 1;
    uint32_t lanes : 4; /* 0 after the last chain */
} Chain;

/*
 * `base` and each term hold 24 bits of face numbers above a low byte. The change of each edge is an
 * XOR of some of the terms. A term's low byte has a bit for each lane whose change includes it.
 */
typedef struct Sketch {
    Dot dots[SKETCH_LANES + 1];
    uint32_t base; /* its low byte is the margin */
    uint32_t terms[SKETCH_TERMS];
    Chain chains[SKETCH_CHAINS];
} Sketch;

_Static_assert(sizeof(Sketch) == CACHE_LINE, "a sketch is one cache line");

#define SKETCH_FACE_SHIFT 8

/* The result of testing a point against a sketch. Each field has a bit for each lane. */
typedef struct Reading {
    uint32_t crossed; /* the walk crosses the lane an odd number of times */
    uint32_t unsure;  /* the lane is within the margin of the point */
} Reading;

static inline int sketch_margin(const Sketch *sketch)
{
    return (uint8_t)sketch->base;
}

/*
 * The rule of grid.h for one lane: 1 if the walk crosses it an odd number of times. The flags are 0
 * or 1, and say whether the point is after each end, and whether the lane passes under it. `under`
 * cancels out unless the point is between the ends. Every end under the floor counts as sunken
 * here, and leaf.c corrects the base for those left of the leaf.
 */
static inline uint32_t walk_crosses(const Dot *ends, uint32_t after_from, uint32_t after_to,
                                    uint32_t under)
{
    return (after_from & (under ^ (ends[0].y < 0))) ^ (after_to & (under ^ (ends[1].y < 0)));
}

static inline uint32_t beyond_margin(int from, int to, int margin)
{
    return (uint32_t)(((from > margin) & (to > margin)) | ((from < -margin) & (to < -margin)));
}

/*
 * Tests a point against all lanes. A lane is clear of the point if its line passes beyond the
 * margin, or both its ends lie beyond the margin on one side. sketch_x86.h has the same in vector
 * instructions.
 */
static inline Reading sketch_read(const Sketch *sketch, Dot point)
{
    static const uint32_t bits[SKETCH_LANES] = {1, 2, 4, 8, 16, 32, 64, 128};
    int margin = sketch_margin(sketch);
    Reading reading = {0, 0};

    for (int lane = 0; lane < SKETCH_LANES; lane++) {
        const Dot *ends = &sketch->dots[lane];
        int from_x = ends[0].x - point.x;
        int from_y = ends[0].y - point.y;
        int to_x = ends[1].x - point.x;
        int to_y = ends[1].y - point.y;
        int cross = from_x * to_y - from_y * to_x;
        uint32_t clear = (abs(cross) > margin * (abs(to_x - from_x) + abs(to_y - from_y))) |
                         beyond_margin(from_x, to_x, margin) | beyond_margin(from_y, to_y, margin);

        reading.crossed |=
            bits[lane] & -walk_crosses(ends, from_x < 0, to_x < 0, (cross < 0) ^ (from_x < 0));
        reading.unsure |= bits[lane] & (clear - 1);
    }
    return reading;
}

typedef Reading (*SketchReader)(const Sketch *sketch, Dot point);

/*
 * The sketch's share of the point's face, which is the XOR of the shares of the leaf's sketches. A
 * term counts if an odd number of its lanes were crossed.
 */
static inline uint32_t sketch_face(const Sketch *sketch, uint32_t crossed)
{
    uint32_t face = sketch->base;

#pragma GCC unroll 3
    for (int i = 0; i < SKETCH_TERMS; i++)
        face ^= sketch->terms[i] & -(uint32_t)__builtin_parity(sketch->terms[i] & crossed);
    return face >> SKETCH_FACE_SHIFT;
}

/* The element that a lane stands for. */
typedef struct Lane {
    Element element;  /* or NONE */
    bool is_reversed; /* the lane runs from the edge's last vertex to its first */
} Lane;

void sketch_lanes(const Sketch *sketch, const Dcel *dcel, Lane lanes[SKETCH_LANES]);

#endif
