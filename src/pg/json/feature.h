/* GeoJSON Features. */
#ifndef PTLOC_PG_JSON_FEATURE_H
#define PTLOC_PG_JSON_FEATURE_H

#include "pg/json/geometry.h"

/* Whether a value is a Feature, by its type or, lacking one, by its members. */
bool json_is_feature(const JsonNode *node);
bool json_is_collection(const JsonNode *node);

/* As geometry_write, for a Feature or a bare geometry. */
void feature_write(const GeometryReader *reader, const JsonNode *feature, int32 srid);

/* The number of the line that a place in a text is on. */
long long line_of(const char *text, const char *place);

/* Raises the error of a tape that has one. `text` is what it was parsed from. */
_Noreturn void tape_fail(const Tape *tape, const char *text, const char *subject);

/* Adds a GeoJSON geometry or Feature to the row that the layer is reading. */
void geojson_read_shape(const char *text, size_t length, Layer *layer);

#endif
