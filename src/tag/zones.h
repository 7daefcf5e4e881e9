/*
 * The zones as a map in their own coordinate system, where their edges are straight. A zone's id is
 * its place in the file, so the first one wins.
 */
#ifndef PTLOC_TAG_ZONES_H
#define PTLOC_TAG_ZONES_H

#include "tag/sources.h"
#include "tag/systems.h"
#include "zoning/zoning.h"

/* It must not be moved. */
typedef struct ZoneMap {
    Map map;
    MapZoning view;
} ZoneMap;

typedef struct ZoneLayer {
    OGRSpatialReferenceH system; /* that of the points, unless the zones have one */
    bool has_own_system;
    bool is_in_degrees;
    bool has_areas;
    Bounds bounds;
    ZoneMap *map;
    Labels tags;          /* each zone's values, as the fields to add to a row */
    bool has_foreign_tag; /* one that is not ASCII */
    Layer edges;          /* for --nearest, the shapes again without their arcs */
} ZoneLayer;

/* Fails if the zones could be read in two ways, or cannot be in the system that they claim. */
void zone_layer_load(ZoneLayer *zones, const Sources *sources, const Settings *settings,
                     OGRSpatialReferenceH of_points, char delimiter);

/* It frees the layer. */
ZoneMap *zone_map_build(Layer *layer, const char *surface);

#endif
