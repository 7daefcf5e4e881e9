/* Finding the zones of points, which are first brought to the zones' coordinate system. */
#ifndef PTLOC_TAG_FINDER_H
#define PTLOC_TAG_FINDER_H

#include "tag/zones.h"

#define NO_ZONE (-1)

typedef struct Finder {
    ZoneLayer *zones;
    OGRSpatialReferenceH of_points;
    Passage passage;

    /* For --nearest. The outlines are made when a point first misses. */
    double reach; /* in the units of the map that measures; 0 if none is asked for */
    bool measures_outlines;
    bool is_on_cylinder;
    ZoneMap *outlines;
} Finder;

typedef struct FindCounts {
    size_t found;
    size_t near;      /* those of them that lie outside their zone */
    size_t in_bounds; /* the points within the bounds of all zones */
} FindCounts;

Finder finder_make(ZoneLayer *zones, OGRSpatialReferenceH of_points, const Settings *settings);

/* Gives each point a zone's id or NO_ZONE, and adds to the counts. A point may be NaN. */
void finder_find(Finder *finder, const Vec2 *points, size_t count, int64_t *ids,
                 FindCounts *counts);

#endif
