/* Parts as flat bytes, for a temporary file or another process of the same build. */
#ifndef PTLOC_TILES_RECORDS_H
#define PTLOC_TILES_RECORDS_H

#include "tiles/bag.h"

/* Appends a record for each part. Records that are appended to others form one list. */
void records_write(Bytes *records, const Bag *bag, const PartList *list);

/* Adds the parts to the bag. The records must be aligned to 8 bytes. */
void records_read(Bag *bag, const char *records, size_t size);

#endif
