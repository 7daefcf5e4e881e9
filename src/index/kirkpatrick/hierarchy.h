/*
 * The index of the method `kirkpatrick`: a hierarchy of triangulations (Kirkpatrick, 1983), with
 * O(n) size and O(log n) levels, and weights as in Iacono, "Expected asymptotically optimal planar
 * point location" (2004).
 *
 * Each level comes from the one below by removing an independent set of vertices and triangulating
 * the holes. The triangles that a new one overlaps are a fan around the removed vertex, so a small
 * binary tree of tests against the fan's spokes tells them apart. A link to a triangle leads
 * straight to that tree, and a triangle that survives a level costs nothing there.
 */
#ifndef PTLOC_INDEX_KIRKPATRICK_HIERARCHY_H
#define PTLOC_INDEX_KIRKPATRICK_HIERARCHY_H

#include "index/triangle.h"

/* Marks a link to a triangle of the lowest level. Any other link is to a Spoke. */
#define TERMINAL (UINT32_C(1) << 31)

/* A test against the line from a removed vertex, the hub, to one of its neighbours, the tip. */
typedef struct Spoke {
    uint32_t hub;
    uint32_t tip;
    uint32_t child[2]; /* right of the line from hub to tip; on or left of it */
} Spoke;

/* The start of the index. The spokes follow it, and the lowest triangles follow those. */
typedef struct Hierarchy {
    int32_t power; /* the enclosing triangle's size, from enclosing_power */
    uint32_t root;
    uint32_t spoke_count;
    uint32_t triangle_count;
    uint32_t levels;
    uint32_t depth; /* the most tests on any path */
} Hierarchy;

static inline const Spoke *hierarchy_spokes(const Hierarchy *hierarchy)
{
    return (const void *)(hierarchy + 1);
}

static inline const Triangle *hierarchy_triangles(const Hierarchy *hierarchy)
{
    return (const void *)(hierarchy_spokes(hierarchy) + hierarchy->spoke_count);
}

/*
 * The link to a lowest triangle that holds a point of the enclosing one. If the point is on that
 * triangle's border, it was on the line of some spoke on the way, and *was_on_line is set.
 */
static inline uint32_t hierarchy_descend(Probe probe, const Hierarchy *hierarchy,
                                         const Corners *corners, bool *was_on_line)
{
    uint32_t link = hierarchy->root;

    while (!(link & TERMINAL)) {
        const Spoke *spoke = &hierarchy_spokes(hierarchy)[link];
        int side = probe_line(probe, corners, (Span){spoke->hub, spoke->tip}, link);

        *was_on_line |= side == 0;
        link = spoke->child[side >= 0];
    }
    return link;
}

void hierarchy_build(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index);

#endif
