/* Naming well-formed JSON that is not GeoJSON. format/foreign.h names all else. */
#ifndef PTLOC_PG_JSON_OTHER_JSON_H
#define PTLOC_PG_JSON_OTHER_JSON_H

#include "pg/json/tape.h"

/*
 * Raises 22P02 if the value is of a known other kind, and otherwise returns. Only a reader that is
 * about to refuse the value may call this.
 */
void other_json_report(const char *subject, const JsonNode *value);

#endif
