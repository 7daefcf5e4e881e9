/* The start of an LZ4 block, decompressed from no more than the start of its bytes. */
#ifndef PTLOC_FORMAT_LZ4_H
#define PTLOC_FORMAT_LZ4_H

#include "base/host.h"

/* Writes the first `wanted` bytes. Returns false if `size` bytes are too few, or are malformed. */
bool lz4_read_start(const void *block, size_t size, void *output, size_t wanted);

#endif
