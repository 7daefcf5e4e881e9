/* Well-known binary, in the ISO dialect and PostGIS's (EWKB). Z and M are ignored. */
#ifndef PTLOC_FORMAT_WKB_H
#define PTLOC_FORMAT_WKB_H

#include "format/scanner.h"
#include "subdivision/layer.h"

/* Each of these adds one shape to the row that the layer is reading. No bytes are no shape. */
void wkb_read(const void *data, size_t size, Layer *layer);

/* The rest of the text is hexadecimal digits. */
void wkb_read_hex(Scanner *scanner, Layer *layer);

#endif
