/* Telling the extension's own types and functions in the catalog, whatever schema they are in. */
#ifndef PTLOC_PG_TYPES_CATALOG_H
#define PTLOC_PG_TYPES_CATALOG_H

#include "pg/server/compat.h"

/* Whether a type's input function has that name. Only a superuser can make such a function. */
bool type_is_read_by(Oid type, const char *function);

/* The library's function of that name on one type, or InvalidOid if the extension lacks it. */
Oid own_function_on(const char *name, Oid type);

/* Whether a type is subdivision, or a domain or an array over it. */
bool type_holds_maps(Oid type);

#endif
