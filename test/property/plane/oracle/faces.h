/* What the two halves of the oracle share. */
#ifndef PTLOC_TEST_PROPERTY_PLANE_ORACLE_FACES_H
#define PTLOC_TEST_PROPERTY_PLANE_ORACLE_FACES_H

#include "property/plane/oracle/oracle.h"

/* The face that holds a point. For a point on an edge or vertex, one of the faces around it. */
size_t oracle_face_at(const Oracle *oracle, Point point);

#endif
