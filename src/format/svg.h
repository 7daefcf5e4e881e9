/* A map as an SVG picture. */
#ifndef PTLOC_FORMAT_SVG_H
#define PTLOC_FORMAT_SVG_H

#include "map/map.h"

/*
 * Appends the picture, in the encoding of the labels. The point may be NULL. So may the view, for
 * the whole map; otherwise it is finite, has an area, and is in the user's coordinates.
 */
void svg_write(Bytes *svg, const Map *map, const Bounds *view, const Position *point);

#endif
