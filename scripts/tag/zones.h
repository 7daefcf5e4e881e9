/*
 * The zones, from CSV that GDAL has written, with the shape first. The first in the file wins a
 * tie.
 */
#ifndef PTLOC_TAG_ZONES_H
#define PTLOC_TAG_ZONES_H

#include "server.h"

typedef struct Zones {
    char **values;            /* by the number of the zone, which counts from 1 */
    const char *max_distance; /* NULL unless a point in no zone takes the nearest */
    Layer measured;
    bool is_in_degrees;
} Zones;

/* Sends the shapes to the server, and keeps each one's value of a field unless that is NULL. */
void zones_load(Zones *zones, Layer layer, const char *path, const char *field,
                const char *surface);

/* Finds the zone of each point, and returns how many of those are only near. */
size_t zones_find(const Zones *zones, const Point *points, size_t count, int64_t *found);

#endif
