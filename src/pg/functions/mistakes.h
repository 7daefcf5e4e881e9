/* Notices of likely mistakes in a layer. */
#ifndef PTLOC_PG_FUNCTIONS_MISTAKES_H
#define PTLOC_PG_FUNCTIONS_MISTAKES_H

#include "pg/server/compat.h"

#include "map/map.h"

/* Raises at most one NOTICE for each kind of mistake in a zone, or in all if `zone` is NONE. */
void mistakes_report(const Map *map, uint32 zone);

#endif
