/* A map as an SVG picture. */
#ifndef PTLOC_FORMAT_SVG_H
#define PTLOC_FORMAT_SVG_H

#include "map/map.h"

/* Appends the picture, in the encoding of the labels. `point` may be NULL. */
void svg_write(Bytes *svg, const Map *map, const Position *point);

#endif
