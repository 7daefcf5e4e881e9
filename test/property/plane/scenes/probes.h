/* Choosing the points at which a map is asked. */
#ifndef PTLOC_TEST_PROPERTY_PLANE_SCENES_PROBES_H
#define PTLOC_TEST_PROPERTY_PLANE_SCENES_PROBES_H

#include "property/plane/oracle/oracle.h"

/*
 * Distinct points that fit an exact_point: on and next to vertices, edges and the lines of a grid,
 * and anywhere. Each kind is drawn `effort` times or so. If the oracle is complete, every cell
 * holds one as well.
 */
Points probes_draw(const Oracle *oracle, size_t effort);

/* Each adds a point and its closest neighbours: this one, or some very far along a line. */
void probes_add_around(Points *probes, Point point);
void probes_add_far_along(Points *probes, Point from, Point toward);

#endif
