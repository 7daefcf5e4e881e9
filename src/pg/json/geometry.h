/* GeoJSON and TopoJSON geometries, rewritten as EWKB in two dimensions. */
#ifndef PTLOC_PG_JSON_GEOMETRY_H
#define PTLOC_PG_JSON_GEOMETRY_H

#include "pg/json/tape.h"

/* What the geometries of a TopoJSON document share. */
typedef struct Topology {
    bool is_quantized;
    Vec2 scale;
    Vec2 translate;
    VECTOR(Vec2) points; /* the points of all arcs, decoded */
    Polylines arcs;
} Topology;

typedef struct GeometryReader {
    const char *subject;      /* what errors call the geometry: "feature 7" */
    const Topology *topology; /* NULL for GeoJSON */
    Bytes *out;
} GeometryReader;

/* Raises 22P02 with the subject before the cause. */
_Noreturn void json_fail(const char *subject, const char *format, ...) PRINTF_LIKE(2, 3);

void topology_read(Topology *topology, const JsonNode *document);

/* Appends one shape, or nothing for a null geometry. The geometry's own "crs" overrides `srid`. */
void geometry_write(const GeometryReader *reader, const JsonNode *geometry, int32 srid);

#endif
