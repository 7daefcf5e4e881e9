/*
 * Rays and lines for an oracle that knows only segments. They are cut off at a frame: a box so wide
 * that nothing crosses beyond it, and so tall that only vertical lines reach its top and bottom.
 * Inside it the cells, and their order, are those of the whole plane.
 */
#ifndef PTLOC_TEST_PROPERTY_PLANE_ORACLE_FRAME_H
#define PTLOC_TEST_PROPERTY_PLANE_ORACLE_FRAME_H

#include "property/plane/oracle/oracle.h"

/* A copy in which each ray and line is just the segment between its two points. */
Scene scene_shortened(const Scene *scene);

/* The frame also holds the probes, and the point of each ray and line that is nearest to them. */
Oracle oracle_in_frame(const Scene *scene, const Points *probes);

/* Where the lines of any two segments cross. */
Points crossings_of_lines(const OracleSegments *segments);

#endif
