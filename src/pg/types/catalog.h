/* Telling the extension's own types and functions in the catalog, whatever schema they are in. */
#ifndef PTLOC_PG_TYPES_CATALOG_H
#define PTLOC_PG_TYPES_CATALOG_H

#include "pg/server/compat.h"

#include "nodes/pg_list.h"

/* Whether a type's input function has that name. Only a superuser can make such a function. */
bool type_is_read_by(Oid type, const char *function);

/* The symbol of a function in C whose library has that text in its name, or else "". */
const char *function_symbol(Oid function, const char *library);

/* Whether any expression is of the type subdivision, or of a domain or an array over it. */
bool any_holds_maps(const List *expressions);

#endif
