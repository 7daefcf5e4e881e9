/*
 * A triangulation of an arrangement, within a triangle around it. Every vertex is a corner and
 * every edge a side; no triangle is flat, and no other point is added.
 */
#ifndef PTLOC_TRIANGULATION_MONOTONE_H
#define PTLOC_TRIANGULATION_MONOTONE_H

#include "arrangement/arrangement.h"

#define ENCLOSING_CORNERS 3

/*
 * The corners of the triangles: the arrangement's vertices, and after them the three corners of the
 * enclosing triangle. Those are (-4m, 0), (2m, -4m) and (2m, 4m), where m = 2^power exceeds the
 * magnitude of every coordinate.
 */
typedef struct Corners {
    const Arrangement *arrangement;
    uint32_t vertex_count;
    Position enclosing[ENCLOSING_CORNERS];
} Corners;

int32_t enclosing_power(const Arrangement *arrangement);

/* The arena holds the enclosing corners if they are too large for doubles. */
Corners corners_make(const Arrangement *arrangement, int32_t power, Arena *arena);

static inline Position corner_position(const Corners *corners, uint32_t corner)
{
    if (UNLIKELY(corner >= corners->vertex_count))
        return corners->enclosing[corner - corners->vertex_count];
    return arrangement_vertex(corners->arrangement, corner);
}

/* -1, 0 or 1 as a point is right of, on or left of the line from one corner to another. */
static inline int corners_side(const Corners *corners, uint32_t from, uint32_t to,
                               const Position *point)
{
    Position a = corner_position(corners, from);
    Position b = corner_position(corners, to);

    return orientation(&a, &b, point);
}

static inline int corners_turn(const Corners *corners, uint32_t a, uint32_t b, uint32_t c)
{
    Position point = corner_position(corners, c);

    return corners_side(corners, a, b, &point);
}

typedef struct Triangle {
    uint32_t corner[3]; /* counterclockwise */
    uint32_t face;
} Triangle;

typedef VECTOR(Triangle) Triangles;

/* Fills an empty list with the 2n + 1 triangles over n vertices, in O(n log n) time. */
void triangulate(const Corners *corners, Triangles *triangles);

#endif
