/*
 * GEOS as its documentation advises for many points: each polygon of a multipolygon prepared by
 * itself, under an STRtree. A candidate is skipped once a lower id is known.
 */
#include <geos_c.h>
#include <stdlib.h>
#include <string.h>

#include "library/engine.h"

#define TREE_FANOUT 10

typedef struct Candidate {
    int32_t id;
    const GEOSPreparedGeometry *prepared;
} Candidate;

typedef struct Query {
    const GEOSGeometry *point;
    int32_t id;
} Query;

static GEOSContextHandle_t geos;
static GEOSSTRtree *tree;
static Candidate *candidates;
static GEOSGeometry **points;
static size_t point_count;

static void visit(void *item, void *context)
{
    const Candidate *candidate = item;
    Query *query = context;

    if ((query->id == 0 || candidate->id < query->id) &&
        GEOSPreparedIntersects_r(geos, candidate->prepared, query->point) == 1)
        query->id = candidate->id;
}

/* GEOS builds its indexes at their first uses, so this asks each polygon about a corner, twice. */
static void build(const Polygon *polygons, size_t count)
{
    geos = GEOS_init_r();
    tree = GEOSSTRtree_create_r(geos, TREE_FANOUT);
    candidates = calloc(count, sizeof(Candidate));
    for (size_t i = 0; i < count; i++) {
        const Polygon *polygon = &polygons[i];
        GEOSGeometry *shape = GEOSGeomFromHEX_buf_r(geos, (const unsigned char *)polygon->hex_wkb,
                                                    strlen(polygon->hex_wkb));
        GEOSGeometry *corner =
            GEOSGeom_createPointFromXY_r(geos, polygon->coordinates[0], polygon->coordinates[1]);

        if (!shape)
            exit(EXIT_FAILURE);
        candidates[i] = (Candidate){polygon->id, GEOSPrepare_r(geos, shape)};
        visit(&candidates[i], &(Query){corner, 0});
        visit(&candidates[i], &(Query){corner, 0});
        GEOSSTRtree_insert_r(geos, tree, shape, &candidates[i]);
        GEOSGeom_destroy_r(geos, corner);
    }
}

static void take_points(const double *coordinates, size_t count)
{
    for (size_t i = 0; i < point_count; i++)
        GEOSGeom_destroy_r(geos, points[i]);
    free(points);
    points = calloc(count, sizeof(GEOSGeometry *));
    point_count = count;
    for (size_t i = 0; i < count; i++)
        points[i] = GEOSGeom_createPointFromXY_r(geos, coordinates[2 * i], coordinates[2 * i + 1]);
}

static void locate(size_t count, int32_t *ids)
{
    for (size_t i = 0; i < count; i++) {
        Query query = {points[i], 0};

        GEOSSTRtree_query_r(geos, tree, query.point, visit, &query);
        ids[i] = query.id;
    }
}

const Engine GEOS_ENGINE = {"GEOS", build, take_points, locate};
