/* Well-known text, in which a coordinate may also be a fraction. Z and M are ignored. */
#ifndef PTLOC_FORMAT_WKT_H
#define PTLOC_FORMAT_WKT_H

#include "format/scanner.h"
#include "subdivision/shapes.h"

/* Adds the next shape of the text to the row that the layer is reading. */
void wkt_read(Scanner *scanner, Layer *layer);

/* Writes the parts from `first` up to `end` as one shape, which reads back exactly. */
void wkt_write(Bytes *text, const Shapes *shapes, const PointTable *points, uint32_t first,
               uint32_t end);

#endif
