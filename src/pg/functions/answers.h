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

/* A max_distance, checked. The second takes that of locate_nearest. */
double distance_argument(FunctionCallInfo fcinfo, int argument);
double max_distance_argument(FunctionCallInfo fcinfo, const Surface *surface);

Datum answer_locate_all(FunctionCallInfo fcinfo, const Map *map, const Position *point);
Datum answer_locate_cell(FunctionCallInfo fcinfo, const Map *map, const Position *point);
Datum answer_locate_nearest(FunctionCallInfo fcinfo, const Map *map, const Position *point,
                            uint32 zone);
Datum answer_locate_above(FunctionCallInfo fcinfo, const Map *map, const Position *point);
Datum answer_locate_below(FunctionCallInfo fcinfo, const Map *map, const Position *point);

/* answer_dot also takes NULL for no point. */
Datum answer_svg(FunctionCallInfo fcinfo, const Map *map, const Position *point);
Datum answer_dot(FunctionCallInfo fcinfo, const Map *map, const Position *point);
Datum answer_explain(FunctionCallInfo fcinfo, const Map *map, const Position *point);

#endif
