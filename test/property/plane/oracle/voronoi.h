/* The Voronoi diagram of an oracle's points, from the distances to all of them. */
#ifndef PTLOC_TEST_PROPERTY_PLANE_ORACLE_VORONOI_H
#define PTLOC_TEST_PROPERTY_PLANE_ORACLE_VORONOI_H

#include "property/plane/oracle/proximity.h"

/* One nearest site makes a face, two an edge, and more a vertex. */
Answer nearest_sites(const Oracle *oracle, Point point);

/* From the middle of two sites to another point that is as far from one as from the other. */
OracleSegment bisector(Point a, Point b);

/* Each edge, once for each of its two sites. Rays and lines end far beyond the doubles. */
Patches voronoi_patches(const Oracle *oracle);

#endif
