/*
 * The arc is halved as a rational quadratic Bezier curve, with the point at the origin.
 *
 * Along such a curve the squared distance has the derivative 4 q / W^3, where W is the curve's
 * denominator and q is a quartic. By Descartes' rule, the distance can have a minimum inside a
 * piece only if a negative coefficient of q in Bernstein's form comes before a positive one. An arc
 * has at most two minima, so only a few pieces of each size are halved. Around a centre of
 * curvature the coefficients are all nearly zero, and the search ends the sooner.
 */
#include "geometry/arc_search.h"

/* The error, as a share of the arc's size, its coordinates and the distance. */
#define SEARCH_ERROR 0x1p-44

/* A piece is dropped if it cannot come nearer than its ends by a few times this share. */
#define NEGLIGIBLE 0x1p-49

/* An arc of less fullness is taken to have this much. Doubles cannot tell the two apart. */
#define FULLNESS_MIN 0x1p-60

/* A piece of the arc, scaled so that its coordinates are at most about 1. */
typedef struct Bezier {
    Vec2 from;
    Vec2 control;
    Vec2 to;
    double weight; /* the control point's weight, which is at least the square root of 1/2 */
} Bezier;

static double dot(Vec2 a, Vec2 b)
{
    return a.x * b.x + a.y * b.y;
}

/* a + share b */
static Vec2 moved(Vec2 a, double share, Vec2 b)
{
    return (Vec2){a.x + share * b.x, a.y + share * b.y};
}

static bool may_hold_minimum(const Bezier *piece)
{
    double w = piece->weight;
    Vec2 first = moved(piece->control, -1, piece->from);
    Vec2 last = moved(piece->to, -1, piece->control);
    Vec2 chord = moved(first, 1, last);
    double slopes[] = {
        w * dot(piece->from, first),
        (dot(piece->from, chord) + 2 * w * w * dot(piece->control, first)) / 4,
        w * (dot(piece->from, last) + 2 * dot(piece->control, chord) + dot(piece->to, first)) / 6,
        (dot(piece->to, chord) + 2 * w * w * dot(piece->control, last)) / 4,
        w * dot(piece->to, last)};
    double noise = NEGLIGIBLE * sqrt(dot(piece->from, piece->from) * dot(piece->to, piece->to));
    bool has_fallen = false;

    for (size_t i = 0; i < COUNT_OF(slopes); i++) {
        if (has_fallen && slopes[i] > noise)
            return true;
        has_fallen |= slopes[i] < -noise;
    }
    return false;
}

static Vec2 nearer(Vec2 a, Vec2 b)
{
    return dot(a, a) < dot(b, b) ? a : b;
}

/* The nearest of `least` and the points inside a piece. */
static Vec2 search(const Bezier *piece, Vec2 least)
{
    if (dot(least, least) < DBL_EPSILON * DBL_EPSILON || !may_hold_minimum(piece))
        return least;
    double share = 1 / (1 + piece->weight);
    double weight = sqrt((1 + piece->weight) / 2);
    Vec2 before = moved(piece->control, share, moved(piece->from, -1, piece->control));
    Vec2 after = moved(piece->control, share, moved(piece->to, -1, piece->control));
    Vec2 middle = {(before.x + after.x) / 2, (before.y + after.y) / 2};

    least = search(&(Bezier){piece->from, before, middle, weight}, nearer(middle, least));
    return search(&(Bezier){middle, after, piece->to, weight}, least);
}

static Vec2 divided(Vec2 a, double divisor)
{
    return (Vec2){a.x / divisor, a.y / divisor};
}

/*
 * The search starts from the two halves of the arc, since half an ellipse has its control point at
 * infinity. The whole arc has the weight 1 / fullness - 1.
 */
static Vec2 nearest_point(Vec2 middle, Vec2 along, Vec2 rise, double fullness)
{
    Vec2 top = moved(middle, 1, rise);
    Vec2 least = top;

    for (int side = -1; side <= 1; side += 2) {
        Bezier half = {top, moved(top, side * fullness / 2, along),
                       moved(middle, side / 2.0, along), sqrt(1 / (2 * fullness))};

        least = search(&half, nearer(half.to, least));
    }
    return least;
}

Estimate arc_search_distance(const ApproxArc *approx, Vec2 point, Vec2 *offset)
{
    /* Every length is divided by four, so that none overflows. */
    Vec2 middle = moved(divided(approx->middle, 4), -0.25, point);
    Vec2 along = divided(approx->along, 4);
    Vec2 rise = divided(approx->rise, 4);
    double unit = fmax(length_of(middle) + length_of(along) / 2 + length_of(rise), DBL_TRUE_MIN);
    Vec2 nearest = nearest_point(divided(middle, unit), divided(along, unit), divided(rise, unit),
                                 fmax(approx->fullness, FULLNESS_MIN));

    *offset = (Vec2){4 * nearest.x * unit, 4 * nearest.y * unit};
    return (Estimate){4 * sqrt(dot(nearest, nearest)) * unit,
                      4 * SEARCH_ERROR * unit + SEARCH_ERROR * length_of(approx->middle) +
                          32 * DBL_TRUE_MIN};
}
