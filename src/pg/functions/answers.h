/*
 * What each function of overloads.h returns, once its map and its point have been read. The point
 * is in the chart. A zone is the one that wins there, or NONE.
 */
#ifndef PTLOC_PG_FUNCTIONS_ANSWERS_H
#define PTLOC_PG_FUNCTIONS_ANSWERS_H

#include "pg/cache/call_site.h"

static inline Datum answer_locate(FunctionCallInfo fcinfo, const Map *map, uint32 zone)
{
    if (unlikely(zone == NONE))
        PG_RETURN_NULL();
    PG_RETURN_INT64(map->subdivision.zones.ids.items[zone]);
}

Datum answer_locate_label(FunctionCallInfo fcinfo, const Map *map, uint32 zone);

/* The last argument of locate_nearest, checked. */
double max_distance_argument(FunctionCallInfo fcinfo, const Surface *surface);

Datum answer_locate_all(FunctionCallInfo fcinfo, const Map *map, const Position *point);
Datum answer_locate_cell(FunctionCallInfo fcinfo, const Map *map, const Position *point);
Datum answer_locate_nearest(FunctionCallInfo fcinfo, const Map *map, const Position *point);
Datum answer_locate_above(FunctionCallInfo fcinfo, const Map *map, const Position *point);
Datum answer_locate_below(FunctionCallInfo fcinfo, const Map *map, const Position *point);

/* answer_svg and answer_dot also take NULL for no point. */
Datum answer_svg(FunctionCallInfo fcinfo, const Map *map, const Position *point);
Datum answer_dot(FunctionCallInfo fcinfo, const Map *map, const Position *point);
Datum answer_explain(FunctionCallInfo fcinfo, const Map *map, const Position *point);

#endif
