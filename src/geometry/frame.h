/*
 * Points at infinity, and the frame that they lie on (Mehlhorn and Seel, "Infimaximal frames",
 * 2003).
 *
 * Think of a rectangle from (-R, -R^2) to (R, R^2), for an R greater than any number that will ever
 * be met. A ray or line ends on its left or right side, or if it is vertical on its bottom or top.
 * With the frame's sides as edges every face is bounded, and no algorithm needs a special case.
 *
 *                        row 1
 *               +-----o-------------+
 *               |     |        _.-' o      o  a point at infinity
 *     column -1 |     |   _.-'      | column 1
 *               |     *-'           |      *  a finite point, here with two rays
 *               +-------------------+
 *                        row -1
 */
#ifndef PTLOC_GEOMETRY_FRAME_H
#define PTLOC_GEOMETRY_FRAME_H

#include "geometry/equation.h"

/*
 * An end of a line that has an equation. `end` is -1 for the end that comes first by x, then y, and
 * 1 for the other. Here and in far_corner, the point borrows `recipe`, which is filled in.
 */
Position far_end_of_line(const PointTable *table, Span line, int end, Recipe *recipe);

Position far_corner(int column, int row, Recipe *recipe);

/* A point's column and row on the frame. Both are 0 for a finite point. */
static inline int position_column(const Position *point)
{
    return position_is(point, RECIPE_FAR) ? point->recipe->far.column : 0;
}

static inline int position_row(const Position *point)
{
    return position_is(point, RECIPE_FAR) ? point->recipe->far.row : 0;
}

/* The x of a point on the bottom or top. */
Fraction far_abscissa(const Position *point);

/* The sign of a line's polynomial at a point at infinity. */
int far_sign(const Position *point, Homogeneous line);

/* -1, 0 or 1 as any point is below, on or above a side of the frame. */
int frame_side(const Equation *frame, int branch, const Position *point);

#endif
