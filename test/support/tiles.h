/* Holding an indexed table against a map of the same shapes. */
#ifndef PTLOC_TEST_SUPPORT_TILES_H
#define PTLOC_TEST_SUPPORT_TILES_H

#include "support/table.h"

/*
 * Sets up a table with the shapes of a map that has ids, under an overlap rule. It gets there by a
 * random series of changes, with rows that come and go, repeats, and rows under other zones' ids.
 * Writers crash on the way, and come between its readers' pages afterwards.
 * Returns false if a check fails.
 */
bool table_of_map(Table *table, const Map *map, Overlap overlap, Random *random);

/* Whether a table has the winner and the cover of a map at a point of the chart, in both views. */
bool table_has_zones_of(Table *table, const Map *map, const Position *point);

/* The same for many points at once, in the user's coordinates. */
bool table_has_batch_of(Table *table, const Map *map, const Vec2 *points, size_t count);

/* locate_nearest, as a zone of the map. */
uint32_t table_nearest(Table *table, const Map *map, const Position *point, double max_distance);

#endif
