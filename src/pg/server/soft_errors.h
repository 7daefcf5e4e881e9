/* Input functions that report bad input softly, for pg_input_is_valid and COPY ... ON_ERROR. */
#ifndef PTLOC_PG_SERVER_SOFT_ERRORS_H
#define PTLOC_PG_SERVER_SOFT_ERRORS_H

#include "pg/server/compat.h"

/*
 * Runs an input function that raises its errors. If the caller has asked for soft errors, those
 * about the input are handed to it instead. The function may hold nothing but memory.
 */
Datum read_softly(FunctionCallInfo fcinfo, Datum (*read)(const char *text));

/* Runs a step that holds nothing but memory. Returns its error if that is about its input, or NULL.
 */
ErrorData *catch_input_error(void (*step)(void *context), void *context);

#endif
