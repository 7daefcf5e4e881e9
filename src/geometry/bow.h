/*
 * A piece of a conic in doubles, for what need not be exact: pictures, areas and distances.
 *
 * Seen from its chord, the piece is as wide at height t as 2 sqrt(1/4 - a t - b t^2), in units of
 * the chord. With t = top (1 - u^2), it becomes a smooth curve in u from -1 to 1. Only the four
 * operations and square roots are used, so the results are the same on every machine.
 */
#ifndef PTLOC_GEOMETRY_BOW_H
#define PTLOC_GEOMETRY_BOW_H

#include "geometry/curves.h"

typedef struct Bow {
    Vec2 middle; /* of the chord */
    Vec2 along;  /* the chord */
    Vec2 across; /* as long, towards the arc */
    int side;    /* 1 if the arc lies above its chord, and otherwise -1 */
    double a;
    double b;
    double top;
    double lean; /* how far the middle moves along for each unit across */
} Bow;

/* As hypot, but the same on every machine. */
static inline double length_of(Vec2 a)
{
    double size = fmax(fabs(a.x), fabs(a.y));

    return size > 0 && isfinite(size)
               ? size * sqrt(a.x / size * (a.x / size) + a.y / size * (a.y / size))
               : size;
}

Bow bow_of_arc(const Curve *arc);

Vec2 bow_point(const Bow *bow, double u);

/* Between the chord and the arc; negative if the arc lies below. */
double bow_area(const Bow *bow);

double bow_distance(const Bow *bow, Vec2 point);

#endif
