/*
 * The text and binary forms of a map, which docs/format.md defines.
 *
 * Both carry the shapes, ids, labels and options, and nothing derived from them. So a reader
 * yields a layer to build from, and no input can supply an index.
 */
#ifndef PTLOC_FORMAT_EXTERNAL_H
#define PTLOC_FORMAT_EXTERNAL_H

#include "map/map.h"

#define EXTERNAL_VERSION 1

/* Returns a label in another encoding. The result is used before the next call. */
typedef Label (*Recode)(Label label);

void external_write_text(Bytes *text, const Map *map);

/* Fails if the map's text could not be dumped and read back. Such a map must never be stored. */
void external_check_limits(const Map *map);

/* Fills a zeroed layer. Returns false, having done nothing, if the text does not start as a map. */
bool external_read_text(const char *text, size_t length, Layer *layer, Options *options);

/* A map's digest is taken of these bytes, so they must never change for a map that exists today. */
void external_write_binary(Bytes *out, const Map *map, Recode recode);

/* Fills a zeroed layer. Here and above, `recode` may be NULL. */
void external_read_binary(const void *data, size_t size, Recode recode, Layer *layer,
                          Options *options);

/* Fails if a form is of a later version. */
void external_check_version(uint64_t version);

#endif
