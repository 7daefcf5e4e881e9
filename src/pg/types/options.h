/* Options as SQL gives them: a jsonb object. */
#ifndef PTLOC_PG_TYPES_OPTIONS_H
#define PTLOC_PG_TYPES_OPTIONS_H

#include "pg/server/compat.h"

#include "utils/jsonb.h"

#include "map/options.h"

/* The text of an option's value, or NULL if it is not given. Fails if `json` is no object. */
const char *options_json_get(Jsonb *json, const char *name);

/* Visits the members of an object, each with the text of its value. */
void options_json_visit(Jsonb *json,
                        void (*visit)(void *context, const char *name, const char *value),
                        void *context);

/* Sets every option given, except `method`, which the caller must have set before. */
void options_json_apply(Jsonb *json, Options *options);

/*
 * The options of a new map, on that surface unless they or a geography say otherwise. `json` may be
 * NULL.
 */
Options options_of_json(Jsonb *json, const Surface *surface, bool is_geography);

#endif
