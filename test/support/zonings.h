/* Asking a map as the SQL functions do: through a zoning. The answers are numbers of its zones. */
#ifndef PTLOC_TEST_SUPPORT_ZONINGS_H
#define PTLOC_TEST_SUPPORT_ZONINGS_H

#include "zoning/zoning.h"

/* The winner at a point of the chart, or else the nearest zone within the distance, or NONE. */
uint32_t nearest_zone(const Map *map, const Position *point, double max_distance);

/* The same in a zoning that has the map's zones. */
uint32_t nearest_zone_in(Zoning *zoning, const Map *map, const Position *point,
                         double max_distance);

/* The winner, or NONE, at each of many user's points. It also holds them to batches_agree. */
void winning_zones(const Map *map, const Vec2 *points, size_t count, uint32_t *zones);

/* How many points the batches have decided, and how many of those have several zones. */
typedef struct Decided {
    size_t winners;
    size_t covers;
    size_t overlaps;
} Decided;

/* Whether each point that a batch decides has the winner and the cover that it has alone. */
bool batches_agree(Zoning *zoning, const Vec2 *points, size_t count, Decided *decided);

#endif
