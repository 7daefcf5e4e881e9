/* Points where two straight supports cross. Most are those of two segments between doubles. */
#ifndef PTLOC_GEOMETRY_CROSSING_H
#define PTLOC_GEOMETRY_CROSSING_H

#include "geometry/extended.h"
#include "geometry/position.h"

/* The point of a crossing recipe. It borrows the recipe, unless doubles hold the point exactly. */
Position position_of_crossing(const PointTable *table, const Recipe *recipe);

/*
 * Gives the ends of both segments. Returns false unless the point is a crossing of such segments.
 */
bool crossing_corners(const Position *point, Vec2 corners[4]);

/*
 * Estimates the way from an origin to a point. Returns false unless it is doubles or such a
 * crossing.
 */
bool estimate_offset(Vec2 origin, const Position *point, Ball offset[2]);

/* A crossing outside any table, with all that its position borrows. */
typedef struct LoneCrossing {
    Vec2 corners[4];
    PointTable table;
    Recipe recipe;
} LoneCrossing;

/* Sets all but the corners. The crossing must not move afterwards. */
static inline void lone_crossing_link(LoneCrossing *own)
{
    own->table = (PointTable){.rounded = {own->corners, COUNT_OF(own->corners), 0}};
    own->recipe = (Recipe){.kind = RECIPE_CROSSING, .segments = {{0, 1}, {2, 3}}};
}

#endif
