/*
 * Whether rings of doubles are a valid polygon or multipolygon, by the rules of the OGC's Simple
 * Features: each ring is simple, rings meet only at single points, holes lie in their shell, and
 * each polygon's inside is connected. Rings may run either way, and may repeat a point.
 */
#ifndef PTLOC_SUBDIVISION_EXPORT_VALIDITY_H
#define PTLOC_SUBDIVISION_EXPORT_VALIDITY_H

#include "subdivision/export/rings.h"

/*
 * The points must be finite. The test is exact, and joins them by the surface's straight edges. It
 * takes O((n + k) log n) time for n points and k crossings, of which valid rings have none.
 */
bool rings_are_valid(const Rings *rings, const Surface *surface);

#endif
