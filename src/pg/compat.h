/* The server's headers that every file here needs, and all that differs between its versions. */
#ifndef PTLOC_PG_COMPAT_H
#define PTLOC_PG_COMPAT_H

/* The library hides its symbols, which would otherwise meet those of PostGIS and of the server. */
#define PTLOC_EXPORT __attribute__((visibility("default")))

#include "pg_config.h"

#if PG_VERSION_NUM < 150000
#error "ptloc needs PostgreSQL 15 or later."
#elif PG_VERSION_NUM < 160000
#define PGDLLEXPORT PTLOC_EXPORT
#endif

#include "postgres.h"

#include "fmgr.h"

#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

/* Declares a function that SQL calls, and starts its definition. */
#define SQL_FUNCTION(name)                                                                         \
    extern PTLOC_EXPORT Datum name(PG_FUNCTION_ARGS);                                              \
    PG_FUNCTION_INFO_V1(name);                                                                     \
    Datum name(PG_FUNCTION_ARGS)

#endif
