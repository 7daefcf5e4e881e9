/*
 * Conics with exact coefficients, of which lines are a special case, and the points where they meet
 * (after Berberich and others, "A computational basis for conic arcs and Boolean operations on
 * conic polygons", 2002).
 *
 * Over any x a conic has at most two points. They are told apart by their branch, the sign of the
 * polynomial's derivative in y: 1 for the upper, and -1 for the lower.
 */
#ifndef PTLOC_GEOMETRY_CONIC_H
#define PTLOC_GEOMETRY_CONIC_H

#include "geometry/position.h"
#include "geometry/root.h"

typedef enum Term {
    TERM_1,
    TERM_X,
    TERM_Y,
    TERM_XX,
    TERM_XY,
    TERM_YY
} Term;

#define LINE_TERMS 3
#define CONIC_TERMS 6

/* The term in y^2 is not negative. A line is positive above itself, or left of it if vertical. */
typedef struct Conic {
    Exact terms[CONIC_TERMS];
} Conic;

Conic conic_of_line(Homogeneous line);

/* The same curve, with its sign as above. */
Conic conic_normalize(Conic conic);

/* The product of two lines, whatever their signs. */
Conic conic_product(Arena *arena, Homogeneous a, Homogeneous b);

/* a s + b t */
Conic conic_combine(Arena *arena, const Conic *a, Exact s, const Conic *b, Exact t);

/* The polynomial's value, times w^2. */
Exact conic_value(Arena *arena, const Conic *conic, Homogeneous point);

/* The line on which the derivative along an axis is zero. */
Homogeneous conic_derivative(Arena *arena, const Conic *conic, Axis axis);

/* Its roots are the x of vertical tangents, or for AXIS_Y the y of horizontal ones. */
Polynomial conic_discriminant(Arena *arena, const Conic *conic, Axis axis);

/* Its roots include the x of all points that two conics share. The first is no vertical line. */
Polynomial conic_resultant(Arena *arena, const Conic *a, const Conic *b);

/* The point of a conic's branch over some x. */
typedef struct AlgebraicPoint {
    Root x;
    Conic conic;
    int branch;
} AlgebraicPoint;

/* The sign of a polynomial at the point. */
int algebraic_sign(const AlgebraicPoint *point, const Conic *form);

/* Sets *exact if both doubles are the coordinates themselves. */
Vec2 algebraic_round(const AlgebraicPoint *point, bool *exact);

/* Returns false if a coordinate is irrational. */
bool algebraic_to_fractions(Arena *arena, const AlgebraicPoint *point, Fraction coordinates[2]);

/*
 * -1, 0 or 1 as a point is below, on or above a branch of a conic with a term in y^2, from the
 * signs there of the polynomial and of its derivative in y. Without that term it is value * branch.
 */
static inline int side_of_branch(int value, int derivative, int branch)
{
    return derivative == -branch ? -branch : value * branch;
}

#endif
