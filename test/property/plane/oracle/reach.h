/* The oracle's answers about what lies at a distance from a point. */
#ifndef PTLOC_TEST_PROPERTY_PLANE_ORACLE_REACH_H
#define PTLOC_TEST_PROPERTY_PLANE_ORACLE_REACH_H

#include "property/plane/oracle/oracle.h"

/* Where a ray up (1) or down (-1) first meets a vertex or a segment that is not vertical. */
bool oracle_ray(const Oracle *oracle, Point point, int direction, Point *met);

Point nearest_point(OracleSegment segment, Point point);
Ratio squared_distance(OracleSegment segment, Point point);

/* Whether a squared distance is within a limit, which may be infinite. */
bool is_square_within(Ratio square, double limit);

typedef struct Nearest {
    size_t zone; /* the lowest of those nearest; UNKNOWN if there are no zones */
    Ratio squared_distance;
} Nearest;

/* For a point that no zone covers. */
Nearest oracle_nearest(const Oracle *oracle, Point point);

#endif
