/*
 * The zones' edges in the points' coordinate system, to measure distances there. In longitude and
 * latitude that is on the sphere. A straight edge is bent there, so it is halved until its chords
 * follow it closely.
 */
#ifndef PTLOC_TAG_OUTLINES_H
#define PTLOC_TAG_OUTLINES_H

#include "tag/zones.h"

/*
 * It is for distances up to `reach`, and frees the zones' edges. NULL if none has a place in that
 * system.
 */
ZoneMap *outlines_build(ZoneLayer *zones, OGRSpatialReferenceH of_points, double reach,
                        bool is_on_cylinder);

#endif
