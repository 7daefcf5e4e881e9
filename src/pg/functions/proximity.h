/* The answers that need borders. Each serves stored maps and tracked tables alike. */
#ifndef PTLOC_PG_FUNCTIONS_PROXIMITY_H
#define PTLOC_PG_FUNCTIONS_PROXIMITY_H

#include "pg/cache/call_site.h"
#include "proximity/zoning.h"

/* Takes the result of map_argument. */
static inline Zoning zoning_of_argument(FunctionCallInfo fcinfo, const Map *map)
{
    return zoning_of_map(map, call_site_borders(call_site(fcinfo), map));
}

/* The point is in the user's coordinates. */
Datum answer_locate_nearby(FunctionCallInfo fcinfo, Zoning zoning, Position point);
Datum answer_locate_margin(FunctionCallInfo fcinfo, Zoning zoning, Position point);

#define answer_locate_nearby_in answer_locate_nearby
#define answer_locate_margin_in answer_locate_margin

#endif
