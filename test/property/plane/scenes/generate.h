/* Drawing scenes by chance. They lie near the origin, have small ids, and are never empty. */
#ifndef PTLOC_TEST_PROPERTY_PLANE_SCENES_GENERATE_H
#define PTLOC_TEST_PROPERTY_PLANE_SCENES_GENERATE_H

#include "property/plane/scenes/scene.h"

/* A few shapes of every kind, valid or not, on a lattice so small that they keep coinciding. */
Scene generate_lattice(void);

/* Overlapping zones of equal area, which is often bounded by crossings. */
Scene generate_twins(void);

/* One triangle near the origin, whose corners' differences do not fit doubles. */
Scene generate_triangle(void);

/* Some dozens of short and long edges: enough for a grid, and few enough for the whole oracle. */
Scene generate_mesh(void);

/* Hundreds to thousands of edges: fans, slivers, clusters, walks, tiles and points. */
Scene generate_medium(void);

/* Hundreds of small triangles, some of which overlap, so that edits are narrow. */
Scene generate_patchwork(void);

/*
 * Rays and lines that are vertical, parallel, coincident, opposite, concurrent or nearly parallel,
 * often among a lattice's shapes.
 */
Scene generate_unbounded(void);

/* Sites: one, or some that are repeated, collinear, cocircular, on a lattice or anywhere. */
Scene generate_sites(void);

#endif
