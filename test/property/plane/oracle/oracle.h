/*
 * The oracle: what a map of a scene must answer, found from the shapes by brute force in
 * rationals. It includes nothing from src/, and must not come to.
 */
#ifndef PTLOC_TEST_PROPERTY_PLANE_ORACLE_ORACLE_H
#define PTLOC_TEST_PROPERTY_PLANE_ORACLE_ORACLE_H

#include "property/plane/scenes/scene.h"

#define UNKNOWN SIZE_MAX

typedef LIST(size_t) Numbers;

/* `from` is not after `to`. A point is a segment whose ends are equal. */
typedef struct OracleSegment {
    Point from;
    Point to;
} OracleSegment;

typedef LIST(OracleSegment) OracleSegments;

typedef struct OracleShape {
    bool has_inside;
    OracleSegments segments;
} OracleShape;

typedef struct OracleZone {
    int64_t id;
    const char *label; /* NULL in a scene without labels */
    LIST(OracleShape) shapes;
    Ratio area;
} OracleZone;

typedef struct OracleEdge {
    size_t from; /* vertices */
    size_t to;
    OracleSegment segment;
    size_t above; /* faces; above a vertical edge is to its left */
    size_t below;
} OracleEdge;

typedef struct OracleFace {
    Ratio area;  /* of a bounded face */
    Point inner; /* some point inside a bounded face */
} OracleFace;

typedef struct Slabs Slabs;

/* Cells count from 0, and zones are in the order of their ids. */
typedef struct Oracle {
    SceneNaming naming;
    LIST(OracleZone) zones;
    OracleSegments segments; /* the distinct ones of all shapes */
    Points corners;          /* likewise */
    Points vertices;
    const Point *frame; /* its top right corner, or NULL (frame.h) */

    /* These, and the zones' areas, are only there once the oracle is complete. */
    bool is_complete;
    LIST(OracleEdge) edges;
    LIST(OracleFace) faces;
    Slabs *slabs;
} Oracle;

typedef enum Place {
    IN_FACE,
    ON_EDGE,
    AT_VERTEX
} Place;

typedef struct Answer {
    Place place;
    size_t cell;     /* an incomplete oracle has UNKNOWN for edges and faces */
    Numbers zones;   /* that cover the point, ascending */
    size_t smallest; /* of those by area, then id; UNKNOWN if there is none or no way to tell */
    bool is_tie;     /* another of them has the same area */
} Answer;

/* Finds the zones and vertices, in time quadratic in the segments. */
Oracle oracle_of_scene(const Scene *scene);

/* The same with the four sides of a box around the origin, which belong to no zone. */
Oracle oracle_of_framed_scene(const Scene *scene, const Point *frame);

bool oracle_is_on_frame(const Oracle *oracle, Point point);

/* Finds edges, faces and areas, which only a small scene can afford and SCENE_FACES needs. */
void oracle_complete(Oracle *oracle);

Answer oracle_answer(const Oracle *oracle, Point point);

bool segment_holds(OracleSegment segment, Point point);
bool zone_covers(const OracleZone *zone, Point point);

/* The index of a point in a sorted list, or UNKNOWN. */
size_t points_find(const Points *points, Point point);

#endif
