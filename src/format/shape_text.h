/* Telling the text forms of a shape apart. */
#ifndef PTLOC_FORMAT_SHAPE_TEXT_H
#define PTLOC_FORMAT_SHAPE_TEXT_H

#include "input/layer.h"

/*
 * Adds WKT, EWKT, hexadecimal WKB or "(x,y)" to the row that the layer is reading. Blank text is
 * no shape. Returns false, having done nothing, if the text is JSON, which the host reads.
 */
bool shape_text_read(const char *text, size_t length, Layer *layer);

/* Whether bytes start as WKT, EWKT or JSON does. */
bool shape_text_is_recognized(const char *text, size_t length);

#endif
