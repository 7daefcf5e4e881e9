/* The zones within a distance of a point, or the nearest few of those. */
#ifndef PTLOC_PROXIMITY_NEARBY_H
#define PTLOC_PROXIMITY_NEARBY_H

#include "zoning/zoning.h"

typedef struct Neighbour {
    ZoneName zone;
    bool covers; /* whether it covers the point; if so the rest is 0 */
    double distance;
    Vec2 closest; /* in the user's coordinates; the least in the chart, if several are as near */
    Vec2 offset;  /* on a surface with a period, about the way from the point to that */
} Neighbour;

typedef VECTOR(Neighbour) Neighbours;

/*
 * Fills an empty `found`, the nearest first and then in the order of the zones. The point is in the
 * chart, and `known` is its cover or NULL. `max_distance` is not negative, and may be infinite. The
 * arena holds the labels.
 */
void zoning_nearby(Zoning *zoning, const Position *point, const Cover *known, double max_distance,
                   size_t max_count, Arena *arena, Neighbours *found);

/* The copy of a neighbour's closest point that is nearest to the point as the user gave it. */
static inline Vec2 neighbour_closest(const Zoning *zoning, const Neighbour *neighbour, Vec2 given)
{
    Vec2 near = {given.x + neighbour->offset.x, given.y + neighbour->offset.y};

    return neighbour->covers
               ? given
               : period_copy_near(zoning_surface(zoning)->period, neighbour->closest, near);
}

/*
 * The id of the first of those, for a point that no zone covers. Returns false if there is none. It
 * needs no borders, and the zones must have ids.
 */
bool zoning_nearest(Zoning *zoning, const Position *point, double max_distance, int64_t *id);

#endif
