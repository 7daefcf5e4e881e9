/*
 * What follows from a surface's period alone. Along an axis that wraps, points whose coordinates
 * differ by whole periods are copies of one point. Where no axis wraps, all of this does nothing.
 */
#ifndef PTLOC_SURFACE_PERIOD_H
#define PTLOC_SURFACE_PERIOD_H

#include "geometry/bounds.h"
#include "input/shapes.h"

/* Within these, half a period is exact, and no area overflows. */
#define PERIOD_MIN 1e-100
#define PERIOD_MAX 1e100

/* A set of axes, with the bit 1 << axis for each. */
typedef unsigned Axes;

static inline bool axes_have(Axes axes, Axis axis)
{
    return axes >> axis & 1;
}

/* 0, 1 or 3, since y does not wrap alone. */
static inline Axes period_axes(Vec2 period)
{
    return (Axes)(period.x != 0) << AXIS_X | (Axes)(period.y != 0) << AXIS_Y;
}

/* -1, 0 or 1 as two points are less than a length apart along an axis, just that, or more. */
int compare_run(const Position *from, const Position *to, Axis axis, double length);

/* A line or a ring of segments. */
typedef struct Course {
    const PointTable *points;
    const uint32_t *indexes; /* NULL if the run is one of the points themselves */
    Polyline run;
    bool is_ring;
} Course;

static inline Course course_of(const Shapes *shapes, const PointTable *points, Part part,
                               uint32_t index)
{
    return (Course){points, shapes->corners.items, shapes_polyline(shapes, part, index),
                    part.kind == PART_POLYGON};
}

static inline uint32_t course_edge_count(const Course *course)
{
    return course->run.count - !course->is_ring;
}

/* The corner after the last is the first. */
static inline Position course_corner(const Course *course, uint32_t i)
{
    uint32_t place = course->run.first + (i < course->run.count ? i : 0);

    return position_in(course->points,
                       course->indexes ? corner_point(course->indexes[place]) : place);
}

/*
 * On its own, an edge that is exactly one period long goes all the way round. But it only steps
 * from one name of the seam to the other if its course has another edge of more than half a period,
 * or is a ring that such an edge would cut through. This finds the axes with such steps.
 */
Axes period_find_steps(Vec2 period, const Course *course);

/* Whether each edge runs just as it would in the plane. */
bool period_leaves_as_written(Vec2 period, const Course *course);

/* The end that edge i needs in order to mean the same on its own. The arena may hold it. */
Position period_edge_end(Arena *arena, Vec2 period, const Course *course, Axes steps, uint32_t i);

/* The copy of a point that is nearest to another, rounded. */
Vec2 period_copy_near(Vec2 period, Vec2 at, Vec2 near);

/* The same point in lowest terms, with a recipe that refers to no other. The arena may hold it. */
Position position_as_fractions(Arena *arena, const Position *point);

/* The point with one coordinate replaced. The arena may hold it. */
Position position_with(Arena *arena, const Position *point, Axis axis, Fraction coordinate);

/* The point moved along an axis, exactly. The arena may hold it. */
Position position_moved(Arena *arena, const Position *point, Axis axis, double by);

#endif
