/* Making maps from text, for tests. */
#ifndef PTLOC_TEST_SUPPORT_MAPS_H
#define PTLOC_TEST_SUPPORT_MAPS_H

#include "map/stored.h"

/* Adds a row whose shape is the formatted text, under the next id from 1. */
void add_shape(Layer *layer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Builds a map under the default options but for the method, and frees the layer. */
void build_map(Map *map, Layer *layer, const Method *method);

/* A packed value, which the caller frees. */
StoredHeader *pack_map(const Map *map, Extent extent, size_t *size);

/* The id of the zone at a point, or 0. */
int64_t id_at(const Map *map, double x, double y);

/* One of the method's figures, or -1. */
int64_t figure_of(const Map *map, const char *name);

#endif
