/* Finding the fields of a layer of zones, and giving their values as they were written. */
#ifndef PTLOC_TAG_FIELDS_H
#define PTLOC_TAG_FIELDS_H

#include <ogr_api.h>

#include "tag/settings.h"

/* A field is its index in the layer, or one of these. */
#define FIELD_ABSENT (-1)
#define FIELD_OF_FIDS (-2)
#define FIELD_OF_JSON_IDS (-3)

/* A name fits in any case. The feature's id is called "fid", and whatever its layer calls it. */
int field_find(OGRLayerH layer, const char *name, const char *encoding);

/* Adds the names of a layer's fields to a list for a message. */
void fields_list(OGRLayerH layer, Bytes *list);

/*
 * The value in UTF-8, which is kept in `value`. It is empty for NULL. Fails if it cannot be given
 * truly.
 */
const char *field_value(OGRFeatureH feature, int field, const char *encoding, Bytes *value);

#endif
