/* Rectangles with sides parallel to the axes. */
#ifndef PTLOC_GEOMETRY_BOUNDS_H
#define PTLOC_GEOMETRY_BOUNDS_H

#include <math.h>

#include "geometry/double2.h"
#include "geometry/position.h"

typedef struct Range {
    double least;
    double most;
} Range;

/* -1 or 1 as one range lies wholly below or above another, and 0 if they meet. */
static inline int range_compare(Range a, Range b)
{
    return (a.least > b.most) - (a.most < b.least);
}

typedef struct Bounds {
    Vec2 least;
    Vec2 most;
} Bounds;

#define EMPTY_BOUNDS ((Bounds){{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}})

#define UNIT_BOUNDS ((Bounds){{0, 0}, {1, 1}})
#define WHOLE_PLANE ((Bounds){{-HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, HUGE_VAL}})
#define FINITE_BOUNDS ((Bounds){{-DBL_MAX, -DBL_MAX}, {DBL_MAX, DBL_MAX}})

static inline void bounds_include(Bounds *bounds, Vec2 at)
{
    bounds->least = vec2_of(double2_min(double2_of(at), double2_of(bounds->least)));
    bounds->most = vec2_of(double2_max(double2_of(at), double2_of(bounds->most)));
}

static inline void bounds_unite(Bounds *bounds, Bounds more)
{
    bounds->least = vec2_of(double2_min(double2_of(more.least), double2_of(bounds->least)));
    bounds->most = vec2_of(double2_max(double2_of(more.most), double2_of(bounds->most)));
}

static inline bool bounds_meet(const Bounds *a, const Bounds *b)
{
    return double2_are_ordered(double2_of(a->least), double2_of(b->most), double2_of(b->least),
                               double2_of(a->most));
}

static inline bool bounds_hold(const Bounds *bounds, Vec2 at)
{
    return bounds_meet(bounds, &(Bounds){at, at});
}

static inline Vec2 bounds_clamp(Bounds bounds, Vec2 at)
{
    return (Vec2){fmin(fmax(at.x, bounds.least.x), bounds.most.x),
                  fmin(fmax(at.y, bounds.least.y), bounds.most.y)};
}

/* The bounds with a margin on every side, but within the range of finite doubles. */
static inline Bounds bounds_widened(Bounds bounds, double margin)
{
    return (Bounds){
        bounds_clamp(FINITE_BOUNDS, (Vec2){bounds.least.x - margin, bounds.least.y - margin}),
        bounds_clamp(FINITE_BOUNDS, (Vec2){bounds.most.x + margin, bounds.most.y + margin})};
}

/* The bounds of the rounded points. A table without points has the bounds of the origin. */
static inline Bounds bounds_of_points(const PointTable *points)
{
    Bounds bounds = points->rounded.count ? EMPTY_BOUNDS : (Bounds){{0, 0}, {0, 0}};

    for (size_t i = 0; i < points->rounded.count; i++)
        bounds_include(&bounds, points->rounded.items[i]);
    return bounds;
}

/* The largest magnitude of any coordinate. */
static inline double bounds_magnitude(Bounds bounds)
{
    return fmax(fmax(-bounds.least.x, bounds.most.x), fmax(-bounds.least.y, bounds.most.y));
}

/* The longer side, halved so that it cannot overflow. */
static inline double bounds_half_size(Bounds bounds)
{
    return fmax(bounds.most.x / 2 - bounds.least.x / 2, bounds.most.y / 2 - bounds.least.y / 2);
}

/*
 * A point's coordinates relative to the square on the longer side of the bounds. They run from 0 to
 * 1 for a point within the bounds.
 */
static inline Vec2 bounds_relative(Bounds bounds, double half_size, Vec2 at)
{
    if (half_size == 0)
        return (Vec2){0, 0};
    return (Vec2){(at.x / 2 - bounds.least.x / 2) / half_size,
                  (at.y / 2 - bounds.least.y / 2) / half_size};
}

#endif
