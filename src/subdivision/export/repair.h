/* Making valid polygons of rings that rounding has tangled. */
#ifndef PTLOC_SUBDIVISION_EXPORT_REPAIR_H
#define PTLOC_SUBDIVISION_EXPORT_REPAIR_H

#include "subdivision/export/rings.h"

/*
 * Replaces rings that have their face on the left by valid polygons, of which there may be none or
 * several. Those cover what the rings wind around a positive number of times, up to rounding. So
 * what has collapsed or turned over is dropped. The rings must keep no arcs.
 */
void rings_repair(Rings *rings, const Surface *surface);

/* Gives each edge that the surface would refuse points between its ends. */
void rings_add_waypoints(Rings *rings, const Surface *surface);

#endif
