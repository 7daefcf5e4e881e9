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

/*
 * A conic's polynomial. Its sign is chosen so that the term in y^2 is not negative, and so that a
 * line's polynomial is positive above the line, or left of it if it is vertical.
 */
typedef struct Conic {
    Exact terms[CONIC_TERMS];
} Conic;

Conic conic_of_line(Homogeneous line);

/* The same curve, with its sign chosen as described for Conic. */
Conic conic_normalize(Conic conic);

/* The product of two lines, whatever their signs. */
Conic conic_product(Arena *arena, Homogeneous a, Homogeneous b);

/* a s + b t */
Conic conic_combine(Arena *arena, const Conic *a, Exact s, const Conic *b, Exact t);

/* The polynomial's value, times w^2. */
Exact conic_value(Arena *arena, const Conic *conic, Homogeneous point);

/* The line on which the derivative along an axis is zero. */
Homogeneous conic_derivative(Arena *arena, const Conic *conic, Axis axis);

/*
 * The discriminant. Its roots are the x of vertical tangents, or for AXIS_Y the y of horizontal
 * ones.
 */
Polynomial conic_discriminant(Arena *arena, const Conic *conic, Axis axis);

/*
 * A polynomial whose roots include the x of every point that two conics share. The first conic must
 * not be a vertical line.
 */
Polynomial conic_resultant(Arena *arena, const Conic *a, const Conic *b);

/* The point of a conic's branch over some x. */
typedef struct AlgebraicPoint {
    Root x;
    Conic conic;
    int branch;
} AlgebraicPoint;

/* The sign of a polynomial at the point. */
int algebraic_sign(const AlgebraicPoint *point, const Conic *form);

/* The nearest doubles to a point. Sets *exact if both are the coordinates themselves. */
Vec2 algebraic_round(const AlgebraicPoint *point, bool *exact);

/* The vector from `origin` to the point, each coordinate right to a few ulps. */
Vec2 algebraic_offset(Arena *arena, const AlgebraicPoint *point, Homogeneous origin);

/* Returns false if a coordinate is irrational. */
bool algebraic_to_fractions(Arena *arena, const AlgebraicPoint *point, Fraction coordinates[2]);

/*
 * -1, 0 or 1 as a point is below, on or above a branch of a conic with a term in y^2. The arguments
 * are the signs at that point of the polynomial and of its derivative in y. For a conic without
 * that term, the answer is value * branch instead.
 */
static inline int side_of_branch(int value, int derivative, int branch)
{
    return derivative == -branch ? -branch : value * branch;
}

#endif
