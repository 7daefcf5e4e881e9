/*
 * On the sphere, the rings of a face bound both the face and the rest of the world. An exported
 * polygon that would be read as the rest gets the outline of the whole world as its first ring.
 */
#ifndef PTLOC_SUBDIVISION_EXPORT_COMPLEMENT_H
#define PTLOC_SUBDIVISION_EXPORT_COMPLEMENT_H

#include "subdivision/export/rings.h"
#include "surface/surface.h"

/*
 * The rings are those of a face with that area, which may hold the chart's top left corner. Returns
 * whether any polygon got the outline.
 */
bool rings_enclose_face(Rings *rings, const Surface *surface, double area, bool holds_corner);

#endif
