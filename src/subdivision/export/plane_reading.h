/*
 * Most programs join the coordinates of a shape by straight lines, whatever its surface. So a shape
 * on a surface with a seam should be valid in that reading too.
 */
#ifndef PTLOC_SUBDIVISION_EXPORT_PLANE_READING_H
#define PTLOC_SUBDIVISION_EXPORT_PLANE_READING_H

#include "subdivision/export/rings.h"

/*
 * Makes rings that are valid on a surface valid in the plane too, with the same area on the
 * surface. If that fails, or they meet the chart's border, they are left alone.
 */
void rings_suit_to_plane(Rings *rings, const Surface *surface);

#endif
