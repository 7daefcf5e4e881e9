/*
 * The floor of the benchmark: a function with the arguments and the result of
 * locate() that does nothing, so that a query with it costs only what the
 * executor spends on each row.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "fmgr.h"
#include "utils/array.h"
#include "utils/builtins.h"

PG_MODULE_MAGIC;

PG_FUNCTION_INFO_V1(do_nothing);

Datum do_nothing(PG_FUNCTION_ARGS)
{
    (void)fcinfo;
    PG_RETURN_INT64(0);
}

/* The floor of a function whose result is allocated, as a text or an array is. */
PG_FUNCTION_INFO_V1(return_empty_text);

Datum return_empty_text(PG_FUNCTION_ARGS)
{
    (void)fcinfo;
    PG_RETURN_TEXT_P(cstring_to_text(""));
}

PG_FUNCTION_INFO_V1(return_empty_array);

Datum return_empty_array(PG_FUNCTION_ARGS)
{
    (void)fcinfo;
    PG_RETURN_ARRAYTYPE_P(construct_empty_array(INT8OID));
}
