/* Distances to curved shapes by dense sampling, and their areas by closed forms, in doubles. */
#ifndef PTLOC_TEST_PROPERTY_CURVES_MEASURES_H
#define PTLOC_TEST_PROPERTY_CURVES_MEASURES_H

#include <math.h>

#include "property/curves/oracle.h"

#define SAMPLES 256

/* A stroke that is not flat, with a parameter from 0 to 1. */
typedef struct Path {
    double weight; /* 0 for a part of an ellipse, whose centre and radii are the first two points */
    Vec2 points[3];
    double start;
    double sweep;
} Path;

static inline Vec2 rough(Spot at)
{
    return (Vec2){mpq_get_d(at.x), mpq_get_d(at.y)};
}

static inline Path path_of(const Stroke *stroke)
{
    if (stroke->kind == STROKE_CONIC)
        return (Path){.weight = mpq_get_d(stroke->weight),
                      .points = {rough(stroke->from), rough(stroke->middle), rough(stroke->to)}};
    if (stroke->kind == STROKE_ELLIPSE)
        return (Path){.points = {rough(stroke->from), rough(stroke->to)}, .sweep = 2 * M_PI};
    Spot centre = circle_centre(stroke);
    bool is_clockwise = sign_of(turn(stroke->from, stroke->middle, stroke->to)) < 0;
    Vec2 first = rough(spot_minus(is_clockwise ? stroke->to : stroke->from, centre));
    Vec2 last = rough(spot_minus(is_clockwise ? stroke->from : stroke->to, centre));
    double radius = hypot(first.x, first.y);
    double sweep = atan2(last.y, last.x) - atan2(first.y, first.x);

    return (Path){.points = {rough(centre), {radius, radius}},
                  .start = atan2(first.y, first.x),
                  .sweep = sweep > 0 ? sweep : sweep + 2 * M_PI};
}

static inline double path_distance(const Path *path, double t, Vec2 at)
{
    const Vec2 *p = path->points;
    double angle = path->start + t * path->sweep;
    double a = (1 - t) * (1 - t);
    double b = 2 * path->weight * t * (1 - t);
    double c = t * t;

    if (path->weight == 0)
        return hypot(p[0].x + p[1].x * cos(angle) - at.x, p[0].y + p[1].y * sin(angle) - at.y);
    return hypot((a * p[0].x + b * p[1].x + c * p[2].x) / (a + b + c) - at.x,
                 (a * p[0].y + b * p[1].y + c * p[2].y) / (a + b + c) - at.y);
}

/* Samples again, more closely, around each sample that is nearer than those beside it. */
static inline double least_distance(const Path *path, Vec2 at, double low, double high, int count)
{
    double step = (high - low) / count;
    double before = HUGE_VAL;
    double here = path_distance(path, low, at);
    double least = here;

    for (int i = 0, found = 0; i <= count && step > 1e-13; i++) {
        double t = low + i * step;
        double after = i < count ? path_distance(path, t + step, at) : HUGE_VAL;

        /* Within a millionth, the dips are those of rounding. */
        if (here < before && here <= after && here < least + 1e3 * step &&
            (found++ == 0 || here < least - 1e-13 || fabs(before - here) > 1e-12))
            least = fmin(least,
                         least_distance(path, at, fmax(t - step, low), fmin(t + step, high), 16));
        least = fmin(least, here);
        before = here;
        here = after;
    }
    return least;
}

static inline double straight_distance(const Stroke *stroke, Vec2 at)
{
    Vec2 from = rough(stroke->from);
    Vec2 way = rough(spot_minus(stroke->to, stroke->from));
    double square = way.x * way.x + way.y * way.y;
    double t = square > 0 ? ((at.x - from.x) * way.x + (at.y - from.y) * way.y) / square : 0;

    t = stroke->kind == STROKE_LINE ? t : fmax(t, 0);
    t = stroke->kind == STROKE_SEGMENT ? fmin(t, 1) : t;
    return hypot(from.x + t * way.x - at.x, from.y + t * way.y - at.y);
}

/* To its curves. */
static inline double shape_distance(const Shape *shape, Vec2 at)
{
    size_t used = numbers_used;
    double least = HUGE_VAL;

    for (int i = 0; i < shape->count; i++) {
        Stroke parts[2];

        if (stroke_is_flat(&shape->strokes[i])) {
            straighten(&shape->strokes[i], parts);
            least = fmin(least, straight_distance(&parts[0], at));
            least = fmin(least, straight_distance(&parts[1], at));
        } else {
            Path path = path_of(&shape->strokes[i]);

            least = fmin(least, least_distance(&path, at, 0, 1, SAMPLES));
        }
    }
    numbers_used = used;
    return least;
}

/* Between a stroke and its chord. */
static inline double stroke_area(const Stroke *stroke)
{
    if (stroke_is_flat(stroke))
        return 0;
    Path path = path_of(stroke);
    double w = path.weight;
    double root = sqrt(fabs(1 - w * w));

    if (w == 0)
        return path.points[1].x * path.points[1].y * (path.sweep - sin(path.sweep)) / 2;
    double triangle = fabs(mpq_get_d(turn(stroke->from, stroke->middle, stroke->to))) / 2;

    if (w == 1)
        return triangle * 2 / 3;
    return triangle * w * ((w < 1 ? acos(w) : acosh(w)) / root - w) / (1 - w * w);
}

/* NaN where two strokes may overlap. */
static inline double shape_area(const Shape *shape)
{
    if (shape->filling == FILLING_NONE)
        return 0;
    if (shape->count == 2 && !stroke_is_flat(&shape->strokes[1]))
        return NAN;
    return stroke_area(&shape->strokes[0]);
}

#endif
