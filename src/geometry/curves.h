/* The kernel's predicates for curves on equations, and for algebraic points and those at infinity.
 */
#ifndef PTLOC_GEOMETRY_CURVES_H
#define PTLOC_GEOMETRY_CURVES_H

#include "geometry/bounds.h"
#include "geometry/frame.h"
#include "geometry/kernel.h"

/* Whether a point has rational coordinates by its making. */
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

/* Returns false for a point that is irrational or at infinity. */
bool position_to_fractions(Arena *arena, const Position *point, Fraction coordinates[2]);

/* The x of a point that is not on the left or right side of the frame. */
Root position_abscissa(Arena *arena, const Position *point);

/* The sign of a polynomial at a point. At infinity it must be a line's. */
int position_sign(const Position *point, const Conic *form);

/* These order any two points. The second is for points with the same x. */
int general_compare_x(const Position *a, const Position *b);
int general_compare_y(const Position *a, const Position *b);

/* The polynomial of a curve that is not on the frame. */
Conic curve_conic(Arena *arena, const Curve *curve);

/* The point of a support over some x. Its root joins the table's equations, unless it is doubles.
 */
Position position_over(PointTable *table, Span support, const Root *x, Recipe *recipe);

/* -1 or 1 if a level stretch is surely below or above the curve, where that is over or under it;
 * else 0. */
int curve_side_of_level(const Curve *curve, double left, double right, double y);

/* Holds the curve between its ends, with room for their rounding. It may be infinite. */
Bounds curve_bounds(const Curve *curve);

#endif
