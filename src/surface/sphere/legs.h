/* The segments in the chart of the shorter arc between two points, which are its legs. */
#ifndef PTLOC_SURFACE_SPHERE_LEGS_H
#define PTLOC_SURFACE_SPHERE_LEGS_H

#include "surface/seam.h"
#include "surface/sphere/chart.h"

/* The points are charted, and not antipodes. The arena holds the bends between panels. */
void sphere_legs(Arena *arena, Vec2 from, Vec2 to, Legs *legs);

/* Why an edge cannot be charted. The cause goes after the name of its shape. */
typedef struct Refusal {
    const char *hint;
    char cause[160];
} Refusal;

/* As sphere_chart. */
bool sphere_chart_corner(Vec2 degrees, Vec2 *at, Refusal *refusal);

/* Returns false if the two charted corners are antipodes. */
bool sphere_accepts_edge(const Vec2 degrees[2], const Vec2 at[2], Refusal *refusal);

#endif
