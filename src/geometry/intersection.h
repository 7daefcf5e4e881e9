/* Where two curves meet, and how they part, when at least one of them is an arc. */
#ifndef PTLOC_GEOMETRY_INTERSECTION_H
#define PTLOC_GEOMETRY_INTERSECTION_H

#include "geometry/curves.h"

#define INTERSECTIONS_MAX POLYNOMIAL_DEGREE_MAX

/* A constructed point that holds its own copy of its recipe. */
typedef struct Intersection {
    Vec2 at;
    Recipe recipe;
    bool is_rounded;
} Intersection;

static inline Intersection intersection_of(const Position *point)
{
    return (Intersection){point->at, point->recipe ? *point->recipe : (Recipe){0},
                          point->recipe != NULL};
}

static inline Position intersection_position(const PointTable *table,
                                             const Intersection *intersection)
{
    return (Position){.at = intersection->at,
                      .recipe = intersection->is_rounded ? &intersection->recipe : NULL,
                      .table = table};
}

/*
 * Finds the points where two pieces cross or touch in the interior of both, in ascending order, and
 * returns their number. Pieces that overlap have none. The points' roots are appended to the
 * table's equations.
 */
int pieces_intersect(PointTable *table, Piece a, Piece b,
                     Intersection intersections[INTERSECTIONS_MAX]);

#endif
