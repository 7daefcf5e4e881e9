/*
 * Ticks: a map's coordinates brought to one fixed range, whatever their size, by a function that
 * never reverses an order. Indexes do their approximate work in ticks.
 */
#ifndef PTLOC_INDEX_TICKS_H
#define PTLOC_INDEX_TICKS_H

#include "arrangement/change.h"

/*
 * Ticks stay below 2^TICK_BITS. Then the rounding of an exact coordinate to a double and the
 * arithmetic of tick_of together move it by at most 1/8 of a tick.
 */
#define TICK_BITS 50

/* The conversion of one axis to ticks. */
typedef struct Ruler {
    double scale; /* a power of two */
    double offset;
    double extent; /* every point within the bounds has a smaller tick */
} Ruler;

typedef struct Rulers {
    Ruler x;
    Ruler y;
} Rulers;

Rulers rulers_fit(Bounds bounds);

/* A coordinate in ticks. The integer part is its tick. */
static inline double tick_of(const Ruler *ruler, double coordinate)
{
    return coordinate * ruler->scale - ruler->offset;
}

static inline double coordinate_of(const Ruler *ruler, int64_t tick)
{
    return ((double)tick + ruler->offset) / ruler->scale;
}

/* Returns false if the point is outside the bounds. */
static inline bool ticks_of(const Rulers *rulers, Vec2 at, Vec2 *ticks)
{
    *ticks = (Vec2){tick_of(&rulers->x, at.x), tick_of(&rulers->y, at.y)};
    return ticks->x >= 0 && ticks->x < rulers->x.extent && ticks->y >= 0 &&
           ticks->y < rulers->y.extent;
}

/* Whether everything that an edit has added lies within the rulers' bounds. */
bool rulers_hold_change(const Rulers *rulers, const Change *change);

/* A map's bounds as a square of side at most 1, in which floats can serve as a filter. */
typedef struct UnitSquare {
    Rulers rulers;
    Vec2 unit; /* the length of a tick; so short that a tick's error is below 2^-32 */
} UnitSquare;

UnitSquare unit_square_fit(Bounds bounds);

/* Returns false if the point is outside the bounds. */
static inline bool in_unit_square(const UnitSquare *square, Vec2 at, Vec2 *scaled)
{
    bool is_within = ticks_of(&square->rulers, at, scaled);

    *scaled = (Vec2){scaled->x * square->unit.x, scaled->y * square->unit.y};
    return is_within;
}

#endif
