/* The member "crs" of GeoJSON from before RFC 7946. */
#ifndef PTLOC_PG_JSON_CRS_H
#define PTLOC_PG_JSON_CRS_H

#include "pg/json/tape.h"

/* The SRID that an object's "crs" names, 0 if it names none, and `inherited` if it has no "crs". */
int32 json_srid(const JsonNode *object, int32 inherited);

#endif
