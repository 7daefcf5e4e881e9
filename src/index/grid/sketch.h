/*
 * A sketch: up to eight elements of a leaf in one cache line, in the leaf's own 16-bit
 * coordinates. In real maps it decides all but one point in a thousand, without a branch and
 * without a look at the arrangement.
 *
 * The elements are drawn as chains of dots, and lane i is the line from dot i to dot i + 1. A lane
 * between two chains, or after the last, stands for nothing. An edge that leaves the eight grid
 * cells around the leaf is cut off there. What is cut off lies wholly under, over, left or right
 * of the leaf, so it adds at most a constant to the walk that grid.h describes.
 *
 * Relative to a query point, each dot is within `margin` of its true place along both axes. If no
 * lane comes that near to the point, then sliding the dots to their true places sweeps no edge over
 * it. A vertex that slides under it changes nothing either: if it is in the leaf, all its edges are
 * here, and their changes cancel. One beside the leaf stays there, because dots and points are both
 * rounded down. So the walk in the sketch and the true walk end in the same face.
 */
#ifndef PTLOC_INDEX_GRID_SKETCH_H
#define PTLOC_INDEX_GRID_SKETCH_H

#include <stdlib.h>

#include "arrangement/element.h"

/* A leaf is this wide and high in its own coordinates. Dots lie from -LOCAL_SIZE to twice that. */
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

/* An isolated vertex, or a half-edge and its successors. It has one dot more than lanes. */
typedef struct Chain {
    uint32_t start : 27;
    uint32_t is_vertex : 1;
    uint32_t lanes : 4; /* 0 after the last chain */
} Chain;

/*
 * The numbers of faces have 24 bits, and here stand above a byte. The changes of the edges are
 * XORs of the terms, and a term's byte has a bit for each lane whose change includes it.
 */
typedef struct Sketch {
    Dot dots[SKETCH_LANES + 1];
    uint32_t base; /* its byte is the margin */
    uint32_t terms[SKETCH_TERMS];
    Chain chains[SKETCH_CHAINS];
} Sketch;

_Static_assert(sizeof(Sketch) == CACHE_LINE, "a sketch is one cache line");

#define SKETCH_FACE_SHIFT 8

/* Each has a bit for each lane. */
typedef struct Reading {
    uint32_t crossed; /* by the walk, an odd number of times */
    uint32_t unsure;
} Reading;

static inline int sketch_margin(const Sketch *sketch)
{
    return (uint8_t)sketch->base;
}

/* Each argument is 0 or 1. `under` only matters between the ends. */
static inline uint32_t walk_crosses(const Dot *ends, uint32_t after_from, uint32_t after_to,
                                    uint32_t under)
{
    return (after_from & (under ^ (ends[0].y < 0))) ^ (after_to & (under ^ (ends[1].y < 0)));
}

static inline uint32_t beyond_margin(int from, int to, int margin)
{
    return (uint32_t)(((from > margin) & (to > margin)) | ((from < -margin) & (to < -margin)));
}

/* sketch_x86.h has the same in vector instructions. */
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

/* The sketch's share of the face: the face itself is the XOR of these over the leaf. */
static inline uint32_t sketch_face(const Sketch *sketch, uint32_t crossed)
{
    uint32_t face = sketch->base;

#pragma GCC unroll 3
    for (int i = 0; i < SKETCH_TERMS; i++)
        face ^= sketch->terms[i] & -(uint32_t)__builtin_parity(sketch->terms[i] & crossed);
    return face >> SKETCH_FACE_SHIFT;
}

/* What a lane stands for. */
typedef struct Lane {
    Element element;  /* or NONE */
    bool is_reversed; /* it runs from the edge's last vertex to its first */
} Lane;

void sketch_lanes(const Sketch *sketch, const Dcel *dcel, Lane lanes[SKETCH_LANES]);

#endif
