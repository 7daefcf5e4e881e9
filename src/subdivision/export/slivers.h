/* Dropping the crumbs that a repair in the plane leaves where a spike has collapsed. */
#ifndef PTLOC_SUBDIVISION_EXPORT_SLIVERS_H
#define PTLOC_SUBDIVISION_EXPORT_SLIVERS_H

#include "subdivision/export/rings.h"

/*
 * Drops each of several polygons that lies within an ulp of one straight line. So a shape has
 * several polygons only if several are sound.
 */
void rings_drop_slivers(Rings *rings);

#endif
