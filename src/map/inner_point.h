/* A point inside a face, such as the location of a defect. */
#ifndef PTLOC_MAP_INNER_POINT_H
#define PTLOC_MAP_INNER_POINT_H

#include "map/map.h"
#include "subdivision/export/cell_view.h"

/*
 * A point of doubles inside a face of the map's view, with `rings` as working space. If the face is
 * everywhere about as thin as rounding, none may be found, and it is a rounded vertex of the face.
 */
Vec2 point_inside_face(const Map *map, const CellView *view, uint32_t face, Rings *rings);

#endif
