/* Cutting small maps into sheets, which their overlaps alone would not bring about. */
#ifndef PTLOC_TEST_SUPPORT_SHEETS_H
#define PTLOC_TEST_SUPPORT_SHEETS_H

#include "map/stored.h"

/* A map that borrows its stored value. */
typedef struct Opened {
    StoredHeader *value;
    size_t size;
    Map map;
} Opened;

/* Stores a map, frees it, and opens the value. The caller frees that with host_free. */
Opened store_and_open(Map *map);

/*
 * The shapes of a map under `auto` and an overlap rule, in sheets of that many parts. The result is
 * one overlay only if it must be: if it has no more parts than that, or no ids.
 */
Opened open_in_sheets(const Map *source, Overlap overlap, int parts);

/* Whether two maps have the same winner and cover at a point of their chart. */
bool have_same_zones(const Map *a, const Map *b, const Position *point);

#endif
