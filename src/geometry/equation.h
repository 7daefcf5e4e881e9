/*
 * Equations: the line or conic that a curve lies on, where two points of its table cannot say it.
 *
 * They lie in a table's `equations`. Each has its exact polynomial, and a rounded copy for filters.
 * That copy is moved to an anchor near the curve, so that little cancels however far off the origin
 * is.
 */
#ifndef PTLOC_GEOMETRY_EQUATION_H
#define PTLOC_GEOMETRY_EQUATION_H

#include "geometry/conic.h"

typedef enum EquationKind {
    EQUATION_LINE,
    EQUATION_COLUMN, /* a side of the frame at infinity; the branch says which, as in Far */
    EQUATION_ROW,
    EQUATION_CONIC,
    EQUATION_CIRCLE
} EquationKind;

/* A conic's terms are followed by the y of its horizontal tangents, rounded, or else by NaN. */
#define EQUATION_TURNS 2

struct Equation {
    uint64_t kind;
    Vec2 anchor;
    double rounded[]; /* the terms in x - anchor.x and y - anchor.y; the exact ones come after */
};

static inline bool equation_is_curved(const Equation *equation)
{
    return equation->kind >= EQUATION_CONIC;
}

static inline bool equation_is_frame(const Equation *equation)
{
    return equation->kind == EQUATION_COLUMN || equation->kind == EQUATION_ROW;
}

/* Appends an equation whose polynomial has the sign that is wanted, and returns its offset. */
uint32_t equation_add(Words *equations, EquationKind kind, const Conic *conic, Vec2 anchor);

/* The same for a line of either sign. Returns it as a support. */
Span equation_add_line(Words *equations, Homogeneous line, Vec2 anchor);

/* These borrow the equation's memory. */
Conic equation_conic(const Equation *equation);
Homogeneous equation_line(const Equation *equation);
const uint64_t *equation_end(const Equation *equation);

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
Gauge equation_gauge(const Equation *equation, Vec2 at, Vec2 radius);

/* -1 or 1 if all those points that are over or under a branch are surely under or over it; else 0.
 */
int equation_rough_side(const Equation *equation, int branch, Vec2 at, Vec2 radius);

#endif
