/* What a curved shape covers, from the sign of each curve's own equation in rationals. */
#ifndef PTLOC_TEST_PROPERTY_CURVES_ORACLE_H
#define PTLOC_TEST_PROPERTY_CURVES_ORACLE_H

#include "support/rationals.h"

typedef enum StrokeKind {
    STROKE_SEGMENT,
    STROKE_RAY,
    STROKE_LINE,
    STROKE_CIRCULAR,
    STROKE_CONIC,
    STROKE_ELLIPSE
} StrokeKind;

/* One curve. A straight one has no middle. An ellipse has its centre and radii as ends. */
typedef struct Stroke {
    StrokeKind kind;
    Spot from;
    Spot middle;
    Spot to;
    Number weight;
} Stroke;

typedef enum Filling {
    FILLING_NONE,
    FILLING_RING,  /* two strokes between the same ends */
    FILLING_HOLES, /* closed strokes, as the rings of one polygon */
    FILLING_UNION  /* closed strokes, each a polygon */
} Filling;

typedef struct Shape {
    Filling filling;
    int count;
    Stroke strokes[2];
} Shape;

/* An open stroke holds what lies between it and its chord, and the chord if it lies above that. */
typedef enum Place {
    PLACE_OUTSIDE,
    PLACE_ON,
    PLACE_HELD
} Place;

static inline bool stroke_is_closed(const Stroke *stroke)
{
    return stroke->kind == STROKE_ELLIPSE ||
           (stroke->kind == STROKE_CIRCULAR && spot_compare(stroke->from, stroke->to) == 0);
}

static inline bool stroke_is_flat(const Stroke *stroke)
{
    if (stroke->kind == STROKE_ELLIPSE)
        return sign_of(stroke->to.x) == 0 || sign_of(stroke->to.y) == 0;
    if (stroke_is_closed(stroke))
        return spot_compare(stroke->from, stroke->middle) == 0;
    return stroke->kind < STROKE_CIRCULAR ||
           sign_of(turn(stroke->from, stroke->middle, stroke->to)) == 0;
}

/* A flat stroke as two straight ones. */
static inline void straighten(const Stroke *stroke, Stroke parts[2])
{
    parts[0] = parts[1] = *stroke;
    if (stroke->kind < STROKE_CIRCULAR)
        return;
    parts[0].kind = parts[1].kind = STROKE_SEGMENT;
    if (stroke->kind == STROKE_ELLIPSE) {
        parts[0].to = spot_minus(stroke->from, stroke->to);
        parts[1].to = spot_along(stroke->from, number(1), stroke->to);
    } else {
        parts[0].to = parts[1].from = stroke->middle;
    }
}

static inline bool straight_holds(const Stroke *stroke, Spot at)
{
    int heading = spot_compare(stroke->to, stroke->from);
    int start = spot_compare(at, stroke->from);

    if (sign_of(turn(stroke->from, stroke->to, at)) != 0)
        return false;
    if (stroke->kind == STROKE_SEGMENT)
        return start * spot_compare(at, stroke->to) <= 0;
    return stroke->kind == STROKE_LINE || start != -heading;
}

static inline Spot circle_centre(const Stroke *stroke)
{
    Spot a = spot_minus(stroke->middle, stroke->from);
    Spot b = spot_minus(stroke->to, stroke->from);

    if (stroke_is_closed(stroke))
        return spot_along(stroke->from, number(0.5), a);
    return spot_along(stroke->from,
                      over(number(0.5), turn(stroke->from, stroke->middle, stroke->to)),
                      (Spot){minus(times(b.y, dot(a, a)), times(a.y, dot(b, b))),
                             minus(times(a.x, dot(b, b)), times(b.x, dot(a, a)))});
}

/* Negative inside the conic. Beyond the control point, a hyperbola's other half does not count. */
static inline int equation_sign(const Stroke *stroke, Spot at)
{
    if (stroke->kind == STROKE_ELLIPSE) {
        Spot off = spot_minus(at, stroke->from);
        Spot unit = {over(off.x, stroke->to.x), over(off.y, stroke->to.y)};

        return sign_of(minus(dot(unit, unit), number(1)));
    }
    if (stroke->kind == STROKE_CIRCULAR) {
        Spot centre = circle_centre(stroke);
        Spot off = spot_minus(at, centre);
        Spot radius = spot_minus(stroke->from, centre);

        return sign_of(minus(dot(off, off), dot(radius, radius)));
    }
    Number p = turn(at, stroke->middle, stroke->to);
    Number q = turn(stroke->from, at, stroke->to);
    Number r = turn(stroke->from, stroke->middle, at);

    if (sign_of(p) == -sign_of(turn(stroke->from, stroke->middle, stroke->to)))
        return 1;
    return sign_of(
        minus(squared(q), times(squared(plus(stroke->weight, stroke->weight)), times(p, r))));
}

static inline Place stroke_place(const Stroke *stroke, Spot at)
{
    Stroke parts[2];

    if (stroke_is_flat(stroke)) {
        straighten(stroke, parts);
        return straight_holds(&parts[0], at) || straight_holds(&parts[1], at) ? PLACE_ON
                                                                              : PLACE_OUTSIDE;
    }
    int sign = equation_sign(stroke, at);

    if (sign > 0)
        return PLACE_OUTSIDE;
    if (stroke_is_closed(stroke))
        return sign == 0 ? PLACE_ON : PLACE_HELD;
    int bulge = sign_of(turn(stroke->from, stroke->to, stroke->middle));
    int side = sign_of(turn(stroke->from, stroke->to, at));

    if (sign == 0)
        return side == -bulge ? PLACE_OUTSIDE : PLACE_ON;
    side = side ? side : spot_compare(stroke->to, stroke->from);
    return side == bulge ? PLACE_HELD : PLACE_OUTSIDE;
}

static inline bool shape_covers(const Shape *shape, Spot at)
{
    size_t used = numbers_used;
    bool is_on = false;
    int held = 0;

    for (int i = 0; i < shape->count; i++) {
        Place place = stroke_place(&shape->strokes[i], at);

        is_on |= place == PLACE_ON;
        held += place == PLACE_HELD;
    }
    numbers_used = used;
    return is_on || (shape->filling != FILLING_NONE && held == 1) ||
           (shape->filling == FILLING_UNION && held == 2);
}

/* A point of the whole line or conic that a stroke lies on. */
static inline Spot stroke_point(const Stroke *stroke, Number t)
{
    Number rest = minus(number(1), t);

    if (stroke->kind == STROKE_ELLIPSE) {
        Number size = plus(number(1), squared(t));

        return spot_along(
            stroke->from, over(number(1), size),
            (Spot){times(stroke->to.x, minus(number(2), size)), times(stroke->to.y, plus(t, t))});
    }
    if (stroke_is_flat(stroke))
        return spot_along(stroke->from, t, spot_minus(stroke->to, stroke->from));
    if (stroke->kind == STROKE_CIRCULAR) {
        Spot way = {t, rest};
        Number reach =
            over(dot(spot_minus(circle_centre(stroke), stroke->from), way), dot(way, way));

        return spot_along(stroke->from, plus(reach, reach), way);
    }
    Number pull = times(plus(stroke->weight, stroke->weight), times(t, rest));
    Number sum = plus(pull, plus(squared(t), squared(rest)));

    if (sign_of(sum) == 0)
        return stroke->middle;
    return spot_along(
        spot_along(stroke->from, over(pull, sum), spot_minus(stroke->middle, stroke->from)),
        over(squared(t), sum), spot_minus(stroke->to, stroke->from));
}

#endif
