/*
 * The floor of the benchmark: a function with the arguments and the result of
 * locate() that does nothing, so that a query with it costs only what the
 * executor spends on each row.
 */
#include "postgres.h"

#include "fmgr.h"

PG_MODULE_MAGIC;

PG_FUNCTION_INFO_V1(do_nothing);

Datum do_nothing(PG_FUNCTION_ARGS)
{
    (void)fcinfo;
    PG_RETURN_INT64(0);
}
