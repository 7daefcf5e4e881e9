/* Finding south and west where a file keeps them apart from its numbers. */
#ifndef PTLOC_TAG_HEMISPHERES_H
#define PTLOC_TAG_HEMISPHERES_H

#include "tag/point.h"

/*
 * Looks for columns of letters, as in "LATITUDE,N/S", which `row` must bear out unless it is NULL.
 * Otherwise it looks in the names, as in "Latitude (°S)".
 */
void hemispheres_find(PointColumns *columns, const Record *header, const Record *row);

/* Gives a coordinate of a record its sign. It is NaN if it contradicts its letter. */
double hemisphere_apply(const PointColumns *columns, const Record *record, int axis, double value,
                        Bytes *scratch);

#endif
