/* An order of points in which neighbours are near each other in the plane. */
#ifndef PTLOC_INDEX_HILBERT_H
#define PTLOC_INDEX_HILBERT_H

#include "index/ticks.h"

#define HILBERT_BITS 16

/* The rank of a point along a Hilbert curve through the unit square. */
static inline uint64_t hilbert_key(Vec2 at)
{
    const uint32_t last = (1U << HILBERT_BITS) - 1;
    uint32_t x = (uint32_t)(at.x * last);
    uint32_t y = (uint32_t)(at.y * last);
    uint64_t key = 0;

    for (int bit = HILBERT_BITS - 1; bit >= 0; bit--) {
        uint32_t right = x >> bit & 1;
        uint32_t upper = y >> bit & 1;

        /*
         * In the two lower quadrants the curve is mirrored in a diagonal. An XOR with this mask
         * turns (x, y) into (y, x) on the left, and into (~y, ~x) on the right. Above, it is 0.
         */
        uint32_t mirror = ((x ^ y) ^ -right) & (upper - 1);

        key = key << 2 | ((3 * right) ^ upper);
        x ^= mirror;
        y ^= mirror;
    }
    return key;
}

/* The key of a vertex of the map that the square was fitted to. */
static inline uint64_t hilbert_key_of_vertex(const UnitSquare *square, const PointTable *vertices,
                                             uint32_t vertex)
{
    Vec2 at;

    in_unit_square(square, vertices->rounded.items[vertex], &at);
    return hilbert_key(bounds_clamp(UNIT_BOUNDS, at));
}

#endif
