/* Rational numbers and points as immutable values in the pool, and the little geometry on them. */
#ifndef PTLOC_TEST_PROPERTY_PLANE_RATIO_H
#define PTLOC_TEST_PROPERTY_PLANE_RATIO_H

#include <gmp.h>

#include "property/plane/pool.h"

typedef struct Ratio {
    mpq_srcptr value;
} Ratio;

typedef struct Point {
    Ratio x;
    Ratio y;
} Point;

typedef LIST(Ratio) Ratios;
typedef LIST(Point) Points;

/* The denominator must be positive. */
Ratio ratio(long numerator, long denominator);
Ratio ratio_of_double(double value);
Ratio ratio_power_of_two(long power);

Ratio ratio_add(Ratio a, Ratio b);
Ratio ratio_subtract(Ratio a, Ratio b);
Ratio ratio_multiply(Ratio a, Ratio b);
Ratio ratio_divide(Ratio a, Ratio b);
Ratio ratio_abs(Ratio a);

/* from + share (to - from) */
Ratio ratio_between(Ratio from, Ratio to, Ratio share);

/* The greatest multiple of a positive step that is at most `a`. */
Ratio ratio_floor(Ratio a, Ratio step);

int ratio_sign(Ratio a);
int ratio_compare(Ratio a, Ratio b);
int ratio_order(const void *a, const void *b);

/* The binary logarithm of |a|, give or take 1. */
long ratio_magnitude(Ratio a);

/* The length of the longer of its numerator and denominator. */
size_t ratio_bits(Ratio a);

bool ratio_is_dyadic(Ratio a);
bool ratio_is_double(Ratio a);

/* The nearest finite double, ties to even. */
double ratio_round(Ratio a);

/* The square root, to an ulp or so. It may be infinite. */
double ratio_root(Ratio a);

/* The finite double that lies a number of doubles above the nearest one. */
Ratio ratio_step(Ratio a, int ulps);

Point point_of_integers(long x, long y);
Point point_between(Point from, Point to, Ratio share);
Point point_transposed(Point point);
bool point_is_double(Point point);

/* By x, then y. */
int point_compare(Point a, Point b);
int point_order(const void *a, const void *b);

/* The least and greatest of each coordinate. There must be a point. */
typedef struct PointBounds {
    Point least;
    Point most;
} PointBounds;

PointBounds points_bounds(const Points *points);

/* Twice the area of a triangle, positive if it runs counterclockwise. */
Ratio triangle_area(Point a, Point b, Point c);

/* 1, 0 or -1 as a point is left of, on or right of a directed line. */
int line_side(Point from, Point to, Point point);

/* The y of a line that is not vertical. */
Ratio line_height(Point from, Point to, Ratio x);

#endif
