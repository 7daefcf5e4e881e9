/*
 * An equation is the stored polynomial of a support that two points of its table cannot give: a
 * conic, or a line.
 *
 * Equations are packed into a table's `equations`. Each has its exact polynomial, and a rounded
 * copy for filters. That copy is translated to an anchor near the curve, so that little cancels
 * however far away the origin is.
 */
#ifndef PTLOC_GEOMETRY_EQUATION_H
#define PTLOC_GEOMETRY_EQUATION_H

#include "geometry/conic.h"

typedef enum EquationKind {
    EQUATION_LINE,
    EQUATION_COLUMN, /* the left (branch -1) or right (branch 1) side of the frame at infinity */
    EQUATION_ROW,    /* its bottom (branch -1) or top (branch 1) */
    EQUATION_CONIC,
    EQUATION_CIRCLE
} EquationKind;

/*
 * A conic's rounded terms are followed by the rounded y of its horizontal tangents, in ascending
 * order, with NaN for any that it lacks.
 */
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

/* Appends an equation, and returns its offset. The polynomial keeps the sign that it is given. */
uint32_t equation_add(Words *equations, EquationKind kind, const Conic *conic, Vec2 anchor);

/* Appends the equation of a line of either sign, and returns the line as a support. */
Span equation_add_line(Words *equations, Homogeneous line, Vec2 anchor);

/* The results of these three point into the equation's memory. */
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

/* Estimates of a positive multiple of a polynomial, and of its derivatives along the axes. */
typedef struct Gauge {
    Estimate level;
    Estimate slope[2];
} Gauge;

/* The estimates hold for every point within `radius` of `at` along each axis. */
Gauge equation_gauge(const Equation *equation, Vec2 at, Vec2 radius);

/*
 * -1 or 1 if all points within `radius` of `at` are surely below or above a branch, and otherwise
 * 0. Points at an x that the branch does not reach are ignored.
 */
int equation_rough_side(const Equation *equation, int branch, Vec2 at, Vec2 radius);

#endif
