/* Which zone the id of an edit names, and what a new zone is called. */
#ifndef PTLOC_PG_FUNCTIONS_EDIT_ZONE_H
#define PTLOC_PG_FUNCTIONS_EDIT_ZONE_H

#include "pg/types/zone_id.h"

#include "input/zones.h"

/*
 * The id and the label of the zone that an argument names, whether or not the map has it yet. In a
 * map with labels, the label's text is NULL if a new zone could have none. With `is_deleted`, an
 * integer names a new zone, as it would once the zone with that id has been deleted. This also sets
 * the layer's subject.
 */
ZoneId zone_of_argument(FunctionCallInfo fcinfo, int argument, const Zones *zones, bool is_deleted,
                        Layer *layer);

#endif
