/* Exact places on a route, and their order along a leg. */
#ifndef PTLOC_PROXIMITY_SPOT_H
#define PTLOC_PROXIMITY_SPOT_H

#include "geometry/crossing.h"
#include "proximity/route.h"

/* A leg, and the coordinate by which its points are ordered. */
typedef struct Heading {
    Curve segment;
    Axis axis;
    int direction;
} Heading;

ALWAYS_INLINE Heading heading_of(const Route *route, uint32_t leg)
{
    Curve segment = route_segment(route, leg);
    Vec2 run = {fabs(segment.to.at.x - segment.from.at.x),
                fabs(segment.to.at.y - segment.from.at.y)};
    Axis axis =
        run.y > run.x || position_compare_x(&segment.from, &segment.to) == 0 ? AXIS_Y : AXIS_X;

    return (Heading){segment, axis, position_compare_along(&segment.to, &segment.from, axis)};
}

/* -1, 0 or 1 as one point of the leg's line comes before, at or after another. */
static inline int heading_compare(const Heading *heading, const Position *a, const Position *b)
{
    return heading->direction * position_compare_along(a, b, heading->axis);
}

/* A spot can be set once its digits are zeroed. It must not be moved afterwards. */
typedef struct Spot {
    uint32_t leg;
    Position at;

    /* One of these holds what `at` borrows. */
    LoneCrossing crossing;
    Words digits;
} Spot;

/* `at` may be any rational point but the spot's own, and is copied. */
void spot_set(Spot *spot, uint32_t leg, const Position *at);

static inline bool spot_ends_leg(const Spot *spot, const Route *route)
{
    Position end = route_segment(route, spot->leg).to;

    return position_compare(&spot->at, &end) == 0;
}

static inline bool is_between_doubles(const Curve *curve)
{
    return !curve->equation && !curve->from.recipe && !curve->to.recipe;
}

/* Where a leg's line crosses a curve's, in the arena. The two must not be parallel. */
Position heading_crossing(Arena *arena, const Heading *heading, const Curve *curve);

/* A point of the leg that lies strictly between two others, in the arena. */
Position heading_point_between(Arena *arena, const Heading *heading, const Position *a,
                               const Position *b);

/* Works out a crossing as fractions in the arena. Unlike position_as_fractions, it reduces none. */
Position position_as_rational(Arena *arena, const Position *at);

#endif
