/*
 * Carriers: the line or conic that a curve lies on, where two points of its table cannot say it.
 *
 * They lie in a table's `equations`. Each has its exact polynomial, and a rounded copy for filters.
 * That copy is moved to an anchor near the curve, so that little cancels however far off the origin
 * is.
 */
#ifndef PTLOC_GEOMETRY_EQUATION_H
#define PTLOC_GEOMETRY_EQUATION_H

#include "geometry/conic.h"

typedef enum CarrierKind {
    CARRIER_LINE,
    CARRIER_COLUMN, /* a side of the rim at infinity; the branch says which, as in Far */
    CARRIER_ROW,
    CARRIER_CONIC,
    CARRIER_CIRCLE
} CarrierKind;

/* A conic's terms are followed by the y of its horizontal tangents, rounded, or else by NaN. */
#define CARRIER_TURNS 2

struct Carrier {
    uint64_t kind;
    Vec2 anchor;
    double rounded[]; /* the terms in x - anchor.x and y - anchor.y; the exact ones come after */
};

static inline bool carrier_is_curved(const Carrier *carrier)
{
    return carrier->kind >= CARRIER_CONIC;
}

static inline bool carrier_is_rim(const Carrier *carrier)
{
    return carrier->kind == CARRIER_COLUMN || carrier->kind == CARRIER_ROW;
}

/* Appends a carrier whose polynomial has the sign that is wanted, and returns its offset. */
uint32_t carrier_add(Words *equations, CarrierKind kind, const Conic *conic, Vec2 anchor);

/* The same for a line of either sign. Returns it as a support. */
Span carrier_add_line(Words *equations, Homogeneous line, Vec2 anchor);

/* These borrow the carrier's memory. */
Conic carrier_conic(const Carrier *carrier);
Homogeneous carrier_line(const Carrier *carrier);
const uint64_t *carrier_end(const Carrier *carrier);

typedef struct Estimate {
    double value;
    double error;
} Estimate;

/* -1 or 1 if the sign is sure, and otherwise 0. */
static inline int estimate_sign(Estimate estimate)
{
    return isfinite(estimate.value)
               ? (estimate.value > estimate.error) - (estimate.value < -estimate.error)
               : 0;
}

/* A positive multiple of a polynomial, and of its derivatives along the axes. */
typedef struct Gauge {
    Estimate level;
    Estimate slope[2];
} Gauge;

/* Holds for every point within `radius` of `at` along each axis. */
Gauge carrier_gauge(const Carrier *carrier, Vec2 at, Vec2 radius);

/* -1 or 1 if all those points that are over or under a branch are surely under or over it; else 0.
 */
int carrier_rough_side(const Carrier *carrier, int branch, Vec2 at, Vec2 radius);

#endif
