/*
 * Squared distances to curved shapes, to 40 bits or more however large the shapes are.
 *
 * No equation of a conic is used. Each curve is a quotient of quadratics in a parameter, along
 * which the distance is least at an end or at a root of a quartic. The roots are found by bisection
 * in GMP's floats, and the points there are measured in rationals.
 */
#ifndef PTLOC_TEST_PROPERTY_CURVES_DISTANCES_H
#define PTLOC_TEST_PROPERTY_CURVES_DISTANCES_H

#include "property/curves/oracle.h"

#define QUARTIC_TERMS 5

/* The points (x(t), y(t)) / w(t) for t from 0 to 1, with each polynomial's terms from t^0 up. */
typedef struct Track {
    Number x[3];
    Number y[3];
    Number w[3];
} Track;

static inline void power_form(Number terms[3], Number first, Number middle, Number last)
{
    Number step = minus(middle, first);

    terms[0] = first;
    terms[1] = plus(step, step);
    terms[2] = minus(minus(last, middle), step);
}

/* A Bezier curve. `pull` is its middle point times the weight, and so a direction if that is 0. */
static inline Track track_of(Spot from, Spot pull, Number weight, Spot to)
{
    Track track;

    power_form(track.x, from.x, pull.x, to.x);
    power_form(track.y, from.y, pull.y, to.y);
    power_form(track.w, number(1), weight, number(1));
    return track;
}

static inline Number quadratic_at(const Number terms[3], Number t)
{
    return plus(terms[0], times(t, plus(terms[1], times(t, terms[2]))));
}

static inline Spot track_point(const Track *track, Number t)
{
    Number w = quadratic_at(track->w, t);

    return (Spot){over(quadratic_at(track->x, t), w), over(quadratic_at(track->y, t), w)};
}

/* Adds a (a' w - a w'), which is one coordinate's share of the quartic. */
static inline void add_slope(Number quartic[QUARTIC_TERMS], const Number a[3], const Number w[3])
{
    Number outer = minus(times(a[2], w[0]), times(a[0], w[2]));
    Number rate[] = {minus(times(a[1], w[0]), times(a[0], w[1])), plus(outer, outer),
                     minus(times(a[2], w[1]), times(a[1], w[2]))};

    for (int i = 0; i < 9; i++)
        quartic[i / 3 + i % 3] = plus(quartic[i / 3 + i % 3], times(a[i / 3], rate[i % 3]));
}

static inline int sign_at(mpf_t *terms, int degree, mpf_srcptr t, mpf_ptr value)
{
    mpf_set(value, terms[degree]);
    for (int i = degree - 1; i >= 0; i--) {
        mpf_mul(value, value, t);
        mpf_add(value, value, terms[i]);
    }
    return mpf_sgn(value);
}

/* The root between two parameters, or NULL if the signs at them are equal. */
static inline Number bisect(const Number *polynomial, int degree, Number from, Number to, int bits)
{
    mp_bitcnt_t precision = 2 * (mp_bitcnt_t)bits;
    mpq_ptr root = NULL;
    mpf_t terms[QUARTIC_TERMS];
    mpf_t t;
    mpf_t step;
    mpf_t value;

    for (int i = 0; i <= degree; i++) {
        mpf_init2(terms[i], precision);
        mpf_set_q(terms[i], polynomial[i]);
    }
    mpf_init2(t, precision);
    mpf_init2(step, precision);
    mpf_init2(value, precision);
    mpf_set_q(t, from);
    mpf_set_q(step, to);
    int first = sign_at(terms, degree, t, value);

    if (first != sign_at(terms, degree, step, value)) {
        mpf_sub(step, step, t);
        for (int i = 0; i < bits; i++) {
            mpf_div_2exp(step, step, 1);
            (sign_at(terms, degree, t, value) == first ? mpf_add : mpf_sub)(t, t, step);
        }
        root = fresh_number();
        mpq_set_f(root, t);
    }
    for (int i = 0; i <= degree; i++)
        mpf_clear(terms[i]);
    mpf_clears(t, step, value, NULL);
    return root;
}

/* Fills `stops` with 0, the roots between 0 and 1, and 1, and returns how many those are. */
static inline int find_stops(const Number *polynomial, int degree, int bits, Number *stops)
{
    Number derivative[QUARTIC_TERMS];
    Number turns[QUARTIC_TERMS + 1];
    int count = 0;

    for (int i = 0; i < degree; i++)
        derivative[i] = times(polynomial[i + 1], number(i + 1));
    int turn_count = degree > 0 ? find_stops(derivative, degree - 1, bits, turns) : 0;

    stops[count++] = number(0);
    for (int i = 1; i < turn_count; i++) {
        stops[count] = bisect(polynomial, degree, turns[i - 1], turns[i], bits);
        count += stops[count] != NULL;
    }
    stops[count++] = number(1);
    return count;
}

/* NULL stands for infinity. */
static inline Number least_of(Number a, Number b)
{
    return !a || (b && mpq_cmp(b, a) < 0) ? b : a;
}

/* A track along a whole circle counts only on the middle point's side of the stroke's chord. */
static inline Number track_square(const Track *track, const Stroke *stroke, int bits)
{
    Number zero = number(0);
    Number quartic[] = {zero, zero, zero, zero, zero};
    Number stops[QUARTIC_TERMS + 1];
    Number least = NULL;

    add_slope(quartic, track->x, track->w);
    add_slope(quartic, track->y, track->w);
    for (int i = find_stops(quartic, 4, bits, stops) - 1; i >= 0; i--) {
        Spot at = track_point(track, stops[i]);

        if (stroke->kind != STROKE_CIRCULAR ||
            sign_of(turn(stroke->from, stroke->to, at)) ==
                sign_of(turn(stroke->from, stroke->to, stroke->middle)))
            least = least_of(least, dot(at, at));
    }
    return least;
}

/* The squared distance from the origin to a stroke that is not flat, and a bound on its speed. */
static inline Number curve_square(const Stroke *stroke, int bits, Number *squared_speed)
{
    Spot origin = spot(0, 0);

    if (stroke->kind == STROKE_CONIC) {
        Track track = track_of(stroke->from, spot_along(origin, stroke->weight, stroke->middle),
                               stroke->weight, stroke->to);
        Spot legs[] = {spot_minus(stroke->middle, stroke->from),
                       spot_minus(stroke->middle, stroke->to)};

        *squared_speed = times(plus(dot(legs[0], legs[0]), dot(legs[1], legs[1])),
                               squared(plus(stroke->weight, number(1))));
        return track_square(&track, stroke, bits);
    }
    bool is_ellipse = stroke->kind == STROKE_ELLIPSE;
    Spot centre = is_ellipse ? stroke->from : circle_centre(stroke);
    Spot u = is_ellipse ? (Spot){stroke->to.x, origin.y} : spot_minus(stroke->from, centre);
    Spot v = is_ellipse ? (Spot){origin.x, stroke->to.y} : (Spot){minus(origin.x, u.y), u.x};
    Number least =
        is_ellipse ? NULL : least_of(dot(stroke->from, stroke->from), dot(stroke->to, stroke->to));

    *squared_speed = plus(dot(u, u), dot(v, v));
    for (int side = -1; side <= 1; side += 2) {
        Track half = track_of(spot_minus(centre, u), spot_along(origin, number(side), v), number(0),
                              spot_along(centre, number(1), u));

        least = least_of(least, track_square(&half, stroke, bits));
    }
    return least;
}

static inline Number straight_square(const Stroke *stroke)
{
    Spot way = spot_minus(stroke->to, stroke->from);
    Number length = dot(way, way);
    Number t = sign_of(length) ? over(dot(stroke->from, way), minus(number(0), length)) : length;

    t = stroke->kind != STROKE_LINE && sign_of(t) < 0 ? number(0) : t;
    t = stroke->kind == STROKE_SEGMENT ? least_of(t, number(1)) : t;
    Spot foot = spot_along(stroke->from, t, way);

    return dot(foot, foot);
}

/* The bisection is repeated with twice the bits until its last step is tiny beside the distance. */
static inline Number stroke_square(Stroke stroke, Spot at)
{
    Stroke parts[2];

    stroke.from = spot_minus(stroke.from, at);
    stroke.middle = stroke.middle.x ? spot_minus(stroke.middle, at) : stroke.middle;
    stroke.to = stroke.kind == STROKE_ELLIPSE ? stroke.to : spot_minus(stroke.to, at);
    if (stroke_is_flat(&stroke)) {
        straighten(&stroke, parts);
        return least_of(straight_square(&parts[0]), straight_square(&parts[1]));
    }
    for (int bits = 64;; bits *= 2) {
        Number squared_speed;
        Number square = curve_square(&stroke, bits, &squared_speed);
        mpq_ptr doubt = fresh_number();

        mpq_div_2exp(doubt, squared_speed, 2 * (mp_bitcnt_t)(bits - 46));
        if (mpq_cmp(doubt, square) < 0)
            return square;
    }
}

/* The distance to a shape's curves from a point that is on none of them, rounded to a double. */
static inline double shape_true_distance(const Shape *shape, Spot at)
{
    size_t used = numbers_used;
    Number least = NULL;
    mpf_t root;

    for (int i = 0; i < shape->count; i++)
        least = least_of(least, stroke_square(shape->strokes[i], at));
    mpf_init2(root, 128);
    mpf_set_q(root, least);
    mpf_sqrt(root, root);
    double distance = mpf_get_d(root);

    mpf_clear(root);
    numbers_used = used;
    return distance;
}

#endif
