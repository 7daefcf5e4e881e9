/* Well-known text, in which a coordinate may also be a fraction. Z and M are ignored. */
#ifndef PTLOC_FORMAT_WKT_H
#define PTLOC_FORMAT_WKT_H

#include "format/scanner.h"
#include "input/shapes.h"

/* Adds the next shape of the text to the row that the layer is reading. */
void wkt_read(Scanner *scanner, Layer *layer);

/* The same, where a point may also be "#n": the n-th point that the layer has read. */
void wkt_read_with_references(Scanner *scanner, Layer *layer);

typedef struct WktWriter {
    Bytes *text;
    const Shapes *shapes;
    const PointTable *points;

    /* For each point, its n for "#n", or 0 until it is written. Empty if none are to be used. */
    Indexes references;
    uint32_t written;
} WktWriter;

/* Writes the parts from `first` up to `end` as one shape, which reads back exactly. */
void wkt_write(WktWriter *writer, uint32_t first, uint32_t end);

#endif
