/*
 * The index of the method `triangulation`: a Delaunay hierarchy (Devillers, 2002) over the
 * constrained Delaunay triangulation of the arrangement, as in Haran, "Efficient Point Location in
 * General Planar Subdivisions Using Landmarks" (2006), 3.1 and 3.2.
 *
 * Each level above the lowest is the Delaunay triangulation of a random sample of the vertices
 * below it. All levels fill the enclosing triangle, and the highest is that triangle alone.
 *
 * The size is O(n). A search takes O(log n) expected steps where the map's edges are Delaunay
 * edges, and O(n) at worst, since the upper levels know nothing of those edges.
 */
#ifndef PTLOC_INDEX_TRIANGULATION_DELAUNAY_HIERARCHY_H
#define PTLOC_INDEX_TRIANGULATION_DELAUNAY_HIERARCHY_H

#include "index/triangle.h"

/* A triangle of some level. Facet f has the sides 3f + i, each from its corner i to the next. */
typedef struct Facet {
    Triangle triangle; /* its face is NONE above level 0 */
    uint32_t twin[3];  /* the same side in the facet across it; NONE on the enclosing triangle */
    uint32_t level;
} Facet;

/*
 * The start of the index. The facets follow it, from level 0 up. Then, for each side above level 0,
 * comes a side of the level below that starts at the same corner.
 */
typedef struct DelaunayHierarchy {
    int32_t power; /* the enclosing triangle's size, from enclosing_power */
    uint32_t levels;
    uint32_t triangle_count; /* the facets of level 0 */
    uint32_t facet_count;
} DelaunayHierarchy;

static inline const Facet *hierarchy_facets(const DelaunayHierarchy *hierarchy)
{
    return (const void *)(hierarchy + 1);
}

static inline uint32_t hierarchy_side_below(const DelaunayHierarchy *hierarchy, uint32_t side)
{
    const uint32_t *descents = (const void *)(hierarchy_facets(hierarchy) + hierarchy->facet_count);

    return descents[side - 3 * hierarchy->triangle_count];
}

/* The side that comes `steps` later around the same facet. */
static inline uint32_t side_after(uint32_t side, uint32_t steps)
{
    return side - side % 3 + (side + steps) % 3;
}

void delaunay_hierarchy_build(const Arrangement *arrangement, const IndexSettings *settings,
                              Bytes *index);

#endif
