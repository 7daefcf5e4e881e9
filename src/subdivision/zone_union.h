/* The union of one zone's polygons. */
#ifndef PTLOC_SUBDIVISION_ZONE_UNION_H
#define PTLOC_SUBDIVISION_ZONE_UNION_H

#include "subdivision/subdivision.h"

/*
 * Builds a subdivision whose covered faces make up the polygons of the zone whose parts start at
 * `first_part`. It reads only the source's shapes, points and surface. The caller frees the result.
 */
void zone_union(Subdivision *result, const Subdivision *source, uint32_t first_part);

#endif
