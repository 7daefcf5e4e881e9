/* Exact distances from a point to an edge in the plane. */
#ifndef PTLOC_GEOMETRY_DISTANCE_H
#define PTLOC_GEOMETRY_DISTANCE_H

#include "geometry/curves.h"

/* Where the point of an edge lies that is nearest to a query point. */
typedef enum Foot {
    FOOT_FROM,
    FOOT_BETWEEN,
    FOOT_TO,
    FOOT_UNKNOWN /* only from a filter */
} Foot;

/* The squared distance between two rational points. The arena holds it. */
Fraction distance_to_point(Arena *arena, const Position *point, const Position *other);

/*
 * Finds the squared distance to a straight curve's line. Returns false unless the foot of the
 * perpendicular lies between the ends of `piece`, which may be any points of that line.
 */
bool distance_across(Arena *arena, const Position *point, const Curve *curve, const Curve *piece,
                     Fraction *squared);

/* The foot of the perpendicular from a point to a line. */
Homogeneous foot_on_line(Arena *arena, Homogeneous point, Homogeneous line);

/* The square root of a fraction that is not negative, to within a few units in the last place. */
double fraction_square_root(Fraction square);

/*
 * The same to within one unit. It is slower, but depends on the fraction's value alone, and never
 * reverses an order.
 */
double fraction_rounded_root(Arena *arena, Fraction square);

/* That root for two rational points. */
double distance_rounded(const Position *from, const Position *to);

/* What a user is told of a cell: its distance and its nearest point, both rounded. */
typedef struct DistanceReport {
    double distance;
    Vec2 closest;
} DistanceReport;

/*
 * A filter for the distance to a point, if the ends are equal, or else to a foot between them. It
 * gives just what fraction_rounded_root and rounding the foot would, or returns false.
 */
bool distance_report_quickly(Vec2 point, Vec2 from, Vec2 to, DistanceReport *report);

/* Within these magnitudes, no product of two lengths overflows or loses digits. */
#define LENGTH_MIN 0x1p-400
#define LENGTH_MAX 0x1p400

/* As hypot, which takes several times as long. */
static inline double length_of_vector(double x, double y)
{
    double length = sqrt(x * x + y * y);
    bool is_tiny = (length < LENGTH_MIN) & (fabs(x) + fabs(y) > 0);

    return UNLIKELY(is_tiny | (length > LENGTH_MAX)) ? hypot(x, y) : length;
}

static inline double length_between(Vec2 from, Vec2 to)
{
    return length_of_vector(to.x - from.x, to.y - from.y);
}

#endif
