/*
 * The kernel's predicates for curves that have an equation, for algebraic points, and for points at
 * infinity.
 */
#ifndef PTLOC_GEOMETRY_CURVES_H
#define PTLOC_GEOMETRY_CURVES_H

#include "geometry/bounds.h"
#include "geometry/frame.h"
#include "geometry/kernel.h"

/* Whether a point is made in a way that guarantees rational coordinates. */
static inline bool position_is_rational(const Position *point)
{
    return !position_is(point, RECIPE_FAR) && !position_is(point, RECIPE_ALGEBRAIC);
}

static inline bool curve_is_arc(const Curve *curve)
{
    return curve->equation && equation_is_curved(curve->equation);
}

static inline bool piece_is_straight(const PointTable *table, Piece piece)
{
    return !support_has_equation(piece.support) ||
           !equation_is_curved(table_equation(table, piece.support));
}

/* The exact form of a point with RECIPE_ALGEBRAIC. It borrows from the point's table. */
AlgebraicPoint position_algebraic(const Position *point);

/* Returns false for a point that is irrational or at infinity. */
bool position_to_fractions(Arena *arena, const Position *point, Fraction coordinates[2]);

/* The x of a point that is not on the left or right side of the frame. */
Root position_abscissa(Arena *arena, const Position *point);

/* The sign of a polynomial at a point. For a point at infinity, the polynomial must be linear. */
int position_sign(const Position *point, const Conic *form);

/*
 * The first orders any two points by x. The second orders two points with the same x by y, and at
 * least one of them must be algebraic or at infinity.
 */
int general_compare_x(const Position *a, const Position *b);
int general_compare_y(const Position *a, const Position *b);

/* The polynomial of a curve that is not on the frame. */
Conic curve_conic(Arena *arena, const Curve *curve);

/* The line of a straight curve that is not on the frame. */
static inline Homogeneous curve_line(Arena *arena, const Curve *curve)
{
    Conic conic = curve_conic(arena, curve);

    return (Homogeneous){conic.terms[TERM_X], conic.terms[TERM_Y], conic.terms[TERM_1]};
}

/*
 * The point of a support over some x. Unless doubles hold the point exactly, the root is appended
 * to the table's equations, and the point borrows `recipe`, which is filled in.
 */
Position position_over(PointTable *table, Span support, const Root *x, Recipe *recipe);

/*
 * -1 or 1 if the horizontal segment from (left, y) to (right, y) is surely below or above the
 * curve, at every x that they share. Otherwise 0.
 */
int curve_side_of_level(const Curve *curve, double left, double right, double y);

/* Bounds of the curve between its ends, with room for their rounding. They may be infinite. */
Bounds curve_bounds(const Curve *curve);

#endif
