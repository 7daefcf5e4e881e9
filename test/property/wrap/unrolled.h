/*
 * The oracle's reading of a scene: each stroke unrolled into the plane, in GMP's rationals. Any
 * question is put to every copy of it that is near. Nothing is cut at a seam.
 */
#ifndef PTLOC_TEST_PROPERTY_WRAP_UNROLLED_H
#define PTLOC_TEST_PROPERTY_WRAP_UNROLLED_H

#include "property/wrap/scenes.h"

/* Zones as bits. */
typedef unsigned ZoneBits;

typedef struct Segment {
    Spot from;
    Spot to;
} Segment;

typedef struct Unrolled {
    Spot corners[CORNERS_MAX + 1];
    int edges;      /* a point has one, of no length */
    int turns[2];   /* how often a ring goes round */
    bool is_turned; /* whether its polygon's other rings make it enclose its other side */
    Bounds bounds;  /* roughly */
} Unrolled;

static inline Number along(Spot at, Axis axis)
{
    return axis == AXIS_X ? at.x : at.y;
}

static inline Vec2 roughly(Spot at)
{
    return (Vec2){mpq_get_d(at.x), mpq_get_d(at.y)};
}

static inline Number size_of(Number a)
{
    return sign_of(a) < 0 ? minus(number(0), a) : a;
}

/* The copy in [0, period), or the value itself without a period. */
static inline Number modulo(Number value, double period)
{
    if (period == 0)
        return value;
    Number share = over(value, number(period));
    mpq_ptr whole = fresh_number();

    mpq_set_ui(whole, 0, 1);
    mpz_fdiv_q(mpq_numref(whole), mpq_numref(share), mpq_denref(share));
    return minus(value, times(whole, number(period)));
}

static inline Spot reduced(Spot at, Vec2 period)
{
    return (Spot){modulo(at.x, period.x), modulo(at.y, period.y)};
}

static inline Number given_run(const Stroke *stroke, int edge, Axis axis)
{
    return minus(number(vec2_get(stroke->corners[(edge + 1) % stroke->count], axis)),
                 number(vec2_get(stroke->corners[edge], axis)));
}

static inline Spot given_corner(const Stroke *stroke, int corner)
{
    return spot(stroke->corners[corner % stroke->count].x,
                stroke->corners[corner % stroke->count].y);
}

static inline bool straddles(const Stroke *stroke, int edge, int other)
{
    Spot from = given_corner(stroke, other);
    Spot to = given_corner(stroke, other + 1);

    return sign_of(turn(from, to, given_corner(stroke, edge))) *
               sign_of(turn(from, to, given_corner(stroke, edge + 1))) <
           0;
}

static inline bool is_whole(const Stroke *stroke, int edge, Axis axis, double period)
{
    return mpq_equal(size_of(given_run(stroke, edge, axis)), number(period));
}

/* Whether a short edge of a ring crosses one of a whole period. */
static inline bool is_cut_through(const Stroke *stroke, int edge, Axis axis, double period)
{
    for (int other = 0; stroke->kind == PART_POLYGON && other < stroke->count; other++) {
        if (is_whole(stroke, other, axis, period) && straddles(stroke, edge, other) &&
            straddles(stroke, other, edge))
            return true;
    }
    return false;
}

/* The rules of docs/kinds.md for how far an edge goes. */
static inline Number true_run(const Stroke *stroke, int edges, int edge, Axis axis, double period)
{
    Number run = given_run(stroke, edge, axis);

    if (period == 0)
        return run;
    if (is_whole(stroke, edge, axis, period)) {
        for (int other = 0; other < edges; other++) {
            Number size = size_of(given_run(stroke, other, axis));

            if (!is_whole(stroke, other, axis, period) &&
                (mpq_cmp(size, number(period / 2)) > 0 ||
                 is_cut_through(stroke, other, axis, period)))
                return number(0);
        }
        return run;
    }
    Number rest = modulo(run, period);
    int order = mpq_cmp(rest, number(period / 2));

    return order > 0 || (order == 0 && sign_of(run) < 0) ? minus(rest, number(period)) : rest;
}

/* It starts at the copy of its first corner that is within a period of 0. */
static inline Unrolled unroll(const Stroke *stroke, Vec2 period)
{
    Unrolled own = {.edges = stroke->count - (stroke->kind == PART_LINE), .bounds = EMPTY_BOUNDS};

    own.corners[0] = reduced(spot(stroke->corners[0].x, stroke->corners[0].y), period);
    for (int i = 0; i < own.edges; i++)
        own.corners[i + 1] =
            (Spot){plus(own.corners[i].x, true_run(stroke, own.edges, i, AXIS_X, period.x)),
                   plus(own.corners[i].y, true_run(stroke, own.edges, i, AXIS_Y, period.y))};
    for (int i = 0; i <= own.edges; i++)
        bounds_include(&own.bounds, roughly(own.corners[i]));
    Vec2 gap = roughly(spot_minus(own.corners[own.edges], own.corners[0]));

    for (Axis axis = AXIS_X; axis <= AXIS_Y && stroke->kind == PART_POLYGON; axis++) {
        if (vec2_get(period, axis) != 0)
            own.turns[axis] = (int)lrint(vec2_get(gap, axis) / vec2_get(period, axis));
    }
    return own;
}

static inline Segment edge_of(const Unrolled *stroke, int edge)
{
    return (Segment){stroke->corners[edge], stroke->corners[edge + 1]};
}

static inline Bounds bounds_of(Segment segment)
{
    Bounds bounds = {roughly(segment.from), roughly(segment.from)};

    bounds_include(&bounds, roughly(segment.to));
    return bounds;
}

#define SHIFTS_MAX 128

typedef struct Shifts {
    Spot items[SHIFTS_MAX];
    int count;
} Shifts;

/* The whole periods that may move one box to meet another. */
static inline void list_shifts(Shifts *shifts, Vec2 period, Bounds moved, Bounds fixed)
{
    const double slack = 1e-6;
    int first[2] = {0, 0};
    int last[2] = {0, 0};

    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        double own = vec2_get(period, axis);

        if (own == 0)
            continue;
        first[axis] =
            (int)ceil((vec2_get(fixed.least, axis) - vec2_get(moved.most, axis)) / own - slack);
        last[axis] =
            (int)floor((vec2_get(fixed.most, axis) - vec2_get(moved.least, axis)) / own + slack);
    }
    shifts->count = 0;
    for (int x = first[AXIS_X]; x <= last[AXIS_X]; x++) {
        for (int y = first[AXIS_Y]; y <= last[AXIS_Y]; y++) {
            if (shifts->count == SHIFTS_MAX)
                abort();
            shifts->items[shifts->count++] =
                (Spot){times(number(x), number(period.x)), times(number(y), number(period.y))};
        }
    }
}

static inline Spot spot_plus(Spot a, Spot b)
{
    return (Spot){plus(a.x, b.x), plus(a.y, b.y)};
}

static inline bool lies_between(Number value, Number a, Number b)
{
    return COMPARE(mpq_cmp(value, a), 0) * COMPARE(mpq_cmp(value, b), 0) <= 0;
}

/* Returns whether a point is on a segment. If it is not, flips `is_odd` if it is above. */
static inline bool is_on_or_flips(Segment segment, Spot at, bool *is_odd)
{
    if (!lies_between(at.x, segment.from.x, segment.to.x))
        return false;
    int side = sign_of(turn(segment.from, segment.to, at));
    bool starts_left = mpq_cmp(segment.from.x, at.x) <= 0;

    if (side == 0)
        return lies_between(at.y, segment.from.y, segment.to.y);
    if (starts_left != (mpq_cmp(segment.to.x, at.x) <= 0))
        *is_odd ^= (side > 0) == starts_left;
    return false;
}

/* Whether a ring holds a point that is not on it. */
static inline bool stroke_holds(const Unrolled *stroke, Vec2 period, Spot at, bool *is_on)
{
    size_t used = numbers_used;
    Bounds bounds = stroke->bounds;
    bool is_odd = stroke->turns[AXIS_X] % 2 != 0 && bounds.most.y < -bounds.least.y;
    Shifts shifts;

    list_shifts(&shifts, period, bounds_of((Segment){at, at}), bounds);
    for (int copy = 0; copy < shifts.count; copy++) {
        Spot own = spot_plus(at, shifts.items[copy]);

        for (int edge = 0; edge < stroke->edges; edge++)
            *is_on |= is_on_or_flips(edge_of(stroke, edge), own, &is_odd);
    }
    numbers_used = used;
    return is_odd != stroke->is_turned;
}

static inline ZoneBits cover_at(const Scene *scene, const Unrolled *strokes, Spot at)
{
    bool is_inside = false;
    ZoneBits cover = 0;

    for (int i = 0; i < scene->count; i++) {
        const Stroke *stroke = &scene->strokes[i];
        bool is_on = false;
        bool is_odd = stroke_holds(&strokes[i], scene->surface.period, at, &is_on);

        is_inside = (stroke->is_hole && is_inside) ^ (is_odd && stroke->kind == PART_POLYGON);
        if (is_on || (is_inside && !(i + 1 < scene->count && stroke[1].is_hole)))
            cover |= 1U << stroke->zone;
    }
    return cover;
}

static inline uint32_t winner_in(ZoneBits cover)
{
    return cover ? (uint32_t)__builtin_ctz(cover) : NONE;
}

static inline Spot spot_at(Segment segment, Number share)
{
    return spot_along(segment.from, share, spot_minus(segment.to, segment.from));
}

/* The share of the way along a segment with a length at which it is nearest to a point. */
static inline Number share_of(Segment segment, Spot at)
{
    Spot way = spot_minus(segment.to, segment.from);

    return over(dot(spot_minus(at, segment.from), way), dot(way, way));
}

#define CUTS_MAX 256

/* Shares of a segment, ascending from 0 to 1. */
typedef struct Cuts {
    Number items[CUTS_MAX];
    int count;
} Cuts;

static inline void add_cut(Cuts *cuts, Number share)
{
    int place = 0;

    while (place < cuts->count && mpq_cmp(cuts->items[place], share) < 0)
        place++;
    if (place == 0 || place == cuts->count || mpq_equal(cuts->items[place], share))
        return;
    if (cuts->count == CUTS_MAX)
        abort();
    for (int i = cuts->count++; i > place; i--)
        cuts->items[i] = cuts->items[i - 1];
    cuts->items[place] = share;
}

static inline void cut_by(Cuts *cuts, Segment segment, Segment other)
{
    size_t used = numbers_used;
    int count = cuts->count;
    int first = sign_of(turn(segment.from, segment.to, other.from));
    int second = sign_of(turn(segment.from, segment.to, other.to));

    if (first == 0)
        add_cut(cuts, share_of(segment, other.from));
    if (second == 0)
        add_cut(cuts, share_of(segment, other.to));
    if (first * second < 0) {
        Number start = turn(other.from, other.to, segment.from);

        add_cut(cuts, over(start, minus(start, turn(other.from, other.to, segment.to))));
    }
    if (cuts->count == count)
        numbers_used = used;
}

/* Cuts a segment with a length wherever a stroke meets it. */
static inline void find_cuts(Cuts *cuts, const Scene *scene, const Unrolled *strokes,
                             Segment segment)
{
    Shifts shifts;

    cuts->count = 2;
    cuts->items[0] = number(0);
    cuts->items[1] = number(1);
    for (int i = 0; i < scene->count; i++) {
        for (int edge = 0; edge < strokes[i].edges; edge++) {
            Segment other = edge_of(&strokes[i], edge);

            list_shifts(&shifts, scene->surface.period, bounds_of(other), bounds_of(segment));
            for (int copy = 0; copy < shifts.count; copy++)
                cut_by(cuts, segment,
                       (Segment){spot_plus(other.from, shifts.items[copy]),
                                 spot_plus(other.to, shifts.items[copy])});
        }
    }
}

/* Lowers `least` to the squared distance from a point to the nearest copy of a segment. */
static inline void approach(mpq_ptr least, Vec2 period, Spot at, Segment segment)
{
    size_t used = numbers_used;
    double reach = sqrt(mpq_get_d(least)) * 1.000001;
    Vec2 rough = roughly(at);
    Vec2 half = {fmin(reach, period.x / 2), fmin(reach, period.y / 2)};
    Shifts shifts;

    list_shifts(
        &shifts, period,
        (Bounds){{rough.x - half.x, rough.y - half.y}, {rough.x + half.x, rough.y + half.y}},
        bounds_of(segment));
    for (int copy = 0; copy < shifts.count; copy++) {
        Spot own = spot_plus(at, shifts.items[copy]);
        Number share = spot_compare(segment.from, segment.to) ? share_of(segment, own) : number(0);
        Spot way = spot_minus(own, sign_of(share) <= 0              ? segment.from
                                   : mpq_cmp(share, number(1)) >= 0 ? segment.to
                                                                    : spot_at(segment, share));
        Number distance = dot(way, way);

        if (mpq_cmp(distance, least) < 0)
            mpq_set(least, distance);
    }
    numbers_used = used;
}

static inline double length_of(Segment segment)
{
    Vec2 way = roughly(spot_minus(segment.to, segment.from));

    return hypot(way.x, way.y);
}

#endif
