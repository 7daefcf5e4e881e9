/*
 * The predicates through which the arrangement and the indexes reach geometry. They are those of
 * Haran, "Efficient Point Location in General Planar Subdivisions Using Landmarks" (2006), 5.1.1.
 *
 * Points are ordered by x, then y, as if the plane were sheared a little. Then no curve is
 * vertical: a vertical one leans to the right, and "above" it means to its left.
 *
 * Every answer is exact. The inline part tries doubles under a proven error bound, and calls a
 * function out of line for whatever it cannot decide. All other kinds of point and curve are
 * handled out of line too, so that segments between doubles do not pay for them.
 */
#ifndef PTLOC_GEOMETRY_KERNEL_H
#define PTLOC_GEOMETRY_KERNEL_H

#include <float.h>
#include <math.h>

#include "geometry/position.h"

#if FLT_EVAL_METHOD != 0 || defined(__FAST_MATH__)
#error "The filters need every operation on doubles to be rounded once, to a double."
#endif

/*
 * With u = 2^-53, a determinant l - r of differences of doubles is off by at most
 * (3u + 16u^2)(|l| + |r|) (Shewchuk, 1997), unless something underflows or overflows. The
 * absolute term covers underflow. Overflow makes the bound infinite or NaN, which nothing exceeds.
 */
#define FILTER_RELATIVE 0x1p-51
#define FILTER_ABSOLUTE 0x1p-1000

/* A side of a curve. It also serves as an index into pairs of links. */
typedef enum Side {
    BELOW = 0,
    ABOVE = 1
} Side;

/*
 * An x-monotone curve from its left end to its right. It has no equation if it is a segment whose
 * ends are rational points other than crossings.
 */
typedef struct Curve {
    Position from;
    Position to;
    const Equation *equation; /* or NULL */
    int branch;
} Curve;

/* An x-monotone curve, given by indexes into a table of points. */
typedef struct Piece {
    Span ends;
    Span support;
} Piece;

static inline Curve curve_in(const PointTable *table, Span span)
{
    return (Curve){position_in(table, span.from), position_in(table, span.to), NULL, 1};
}

/* The curve of a piece. If the support is two points, it is the whole segment between them. */
static inline Curve curve_of_piece(const PointTable *table, Piece piece)
{
    if (LIKELY(!support_has_equation(piece.support)))
        return curve_in(table, piece.support);
    return (Curve){position_in(table, piece.ends.from), position_in(table, piece.ends.to),
                   table_equation(table, piece.support), support_branch(piece.support)};
}

/* These are curve_side and curves_compare_after where a curve has an equation. */
int equation_side(const Equation *equation, int branch, const Position *point);
int equation_compare_after(const Curve *a, const Curve *b, const Position *point);

int position_compare_exactly(const Position *a, const Position *b);
int orientation_exactly(const Position *from, const Position *to, const Position *point);

/* -1, 0 or 1 as `a` has a smaller, the same or a greater x than `b`. */
int position_compare_x(const Position *a, const Position *b);

/* The same comparison for y. The points must both be rational, or have the same x. */
int position_compare_y(const Position *a, const Position *b);

static inline int position_compare_along(const Position *a, const Position *b, Axis axis)
{
    if (LIKELY(vec2_get(a->at, axis) != vec2_get(b->at, axis)))
        return COMPARE(vec2_get(a->at, axis), vec2_get(b->at, axis));
    return axis == AXIS_X ? position_compare_x(a, b) : position_compare_y(a, b);
}

/* -1, 0 or 1 as `a` is before, at or after `b`. */
static inline int position_compare(const Position *a, const Position *b)
{
    if (LIKELY(a->at.x != b->at.x))
        return a->at.x < b->at.x ? -1 : 1;
    if (LIKELY(!a->recipe && !b->recipe))
        return COMPARE(a->at.y, b->at.y);
    return position_compare_exactly(a, b);
}

/* 1 or -1 as a point is surely left or right of a directed line, and 0 if doubles cannot tell. */
static inline int sure_side(Vec2 from, Vec2 to, Vec2 point)
{
    double left = (to.x - from.x) * (point.y - from.y);
    double right = (to.y - from.y) * (point.x - from.x);
    double bound = FILTER_RELATIVE * (fabs(left) + fabs(right)) + FILTER_ABSOLUTE;

    if (LIKELY(fabs(left - right) > bound))
        return left > right ? 1 : -1;
    return 0;
}

/* -1, 0 or 1 as a point is right of, on or left of a directed line through two rational points. */
static inline int orientation(const Position *from, const Position *to, const Position *point)
{
    int side = LIKELY(!from->recipe && !to->recipe && !point->recipe)
                   ? sure_side(from->at, to->at, point->at)
                   : 0;

    return LIKELY(side != 0) ? side : orientation_exactly(from, to, point);
}

/* True only if the whole rectangle lies on one side of the line. */
bool line_surely_misses(const Position *from, const Position *to, Vec2 least, Vec2 most);

/* -1, 0 or 1 as a point between the curve's ends is below, on or above it. */
static inline int curve_side(const Curve *curve, const Position *point)
{
    if (UNLIKELY(curve->equation))
        return equation_side(curve->equation, curve->branch, point);
    return orientation(&curve->from, &curve->to, point);
}

/* -1, 0 or 1 as `a` runs below, along or above `b` just after a point that they share. */
static inline int curves_compare_after(const Curve *a, const Curve *b, const Position *point)
{
    if (UNLIKELY(a->equation || b->equation))
        return equation_compare_after(a, b, point);
    return -curve_side(a, &b->to);
}

/*
 * Whether two straight pieces of a table, of which `lower` is now below `upper`, go on to cross
 * inside both. The table is sorted, so its indexes compare as its points do.
 */
bool pieces_will_cross(const PointTable *table, Piece lower, Piece upper);

/* Whether two straight pieces of a sorted table meet in one point, inside both. */
bool pieces_cross(const PointTable *table, Piece a, Piece b);

#endif
