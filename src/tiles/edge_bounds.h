/*
 * The edges of a polyline, and bounds that hold each. A straight edge has the bounds of its rounded
 * ends. Those of an arc come from the points that define it, and are loose.
 *
 * The bounds decide what an index holds, and checking it must find the same. So these rules are
 * part of the format, and use only operations that every machine rounds alike.
 */
#ifndef PTLOC_TILES_EDGE_BOUNDS_H
#define PTLOC_TILES_EDGE_BOUNDS_H

#include "geometry/bounds.h"
#include "input/shapes.h"

/* A polyline's corners, with what is needed to read them. */
typedef struct Path {
    const PointTable *points;
    const uint32_t *corners;
    uint32_t count;
    uint32_t edges_end; /* no edge starts at or after this corner; 0 for a point or an ellipse */
} Path;

static inline Path path_of(const Shapes *shapes, const PointTable *points, Part part,
                           uint32_t index)
{
    Polyline polyline = shapes_polyline(shapes, part, index);
    const uint32_t *corners = shapes->corners.items + polyline.first;
    bool has_edges = polyline.count > 1 && corner_role(corners[0]) == ROLE_CORNER;

    return (Path){points, corners, polyline.count,
                  has_edges ? polyline.count - (part.kind != PART_POLYGON) : 0};
}

/* A corner of the path. The one after the last is the first. */
static inline uint32_t path_corner(const Path *path, uint32_t i)
{
    return path->corners[i < path->count ? i : 0];
}

static inline Vec2 path_at(const Path *path, uint32_t i)
{
    return path->points->rounded.items[corner_point(path_corner(path, i))];
}

/* The corner at which the edge that starts at corner i ends. */
static inline uint32_t path_edge_end(const Path *path, uint32_t i)
{
    Role role = corner_role(path_corner(path, i + 1));

    return i + (LIKELY(role == ROLE_CORNER) ? 1 : role == ROLE_THROUGH ? 2 : 3);
}

/* The bounds of the arc that starts at corner i. They may be infinite. */
Bounds path_arc_bounds(const Path *path, uint32_t i);

Bounds path_bounds(const Path *path);
Bounds part_bounds(const Shapes *shapes, const PointTable *points, Part part);

#endif
