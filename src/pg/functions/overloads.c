/* One C function for each overload of overloads.h: it reads its map and its point, and answers. */
#include "pg/functions/point.h"

#include "funcapi.h"

#include "pg/functions/answers.h"
#include "pg/functions/overloads.h"

/* What a function returns without a point: NULL, or no rows if it returns a set. */
static Datum no_point(FunctionCallInfo fcinfo)
{
    if (fcinfo->flinfo->fn_retset)
        InitMaterializedSRF(fcinfo, 0);
    PG_RETURN_NULL();
}

/* The winning zone at a user's point, whose coordinates were read from `place`. */
static inline uint32 zone_of_row(FunctionCallInfo fcinfo, const Map *map, Position *point,
                                 const void *place)
{
    uint32 zone =
        place ? lookahead_zone(&call_site(fcinfo)->ahead, map, point->at, place) : ZONE_UNKNOWN;

    if (likely(zone != ZONE_UNKNOWN))
        return zone;
    return map_place(map, point) ? map_locate(map, point) : NONE;
}

#define OF_ZONE(answer, place) answer(fcinfo, map, zone_of_row(fcinfo, map, &point, place))

#define OF_POINT(answer, place)                                                                    \
    (likely(map_place(map, &point)) ? answer(fcinfo, map, &point) : no_point(fcinfo))

#define OF_CELL(answer, place)                                                                     \
    (likely(map_place(map, &point)) ? answer(fcinfo, overlay_of(fcinfo, map), &point)              \
                                    : no_point(fcinfo))

#define DEFINE(form, place, extension, least_cost, parameters, name, entry, ...)                   \
    SQL_FUNCTION(ptloc_##name##_##form)                                                            \
    {                                                                                              \
        const Map *map = map_argument(fcinfo);                                                     \
        Position point;                                                                            \
                                                                                                   \
        if (unlikely(!point_from_##form(fcinfo, map, &point)))                                     \
            return no_point(fcinfo);                                                               \
        return entry(answer_##name, place);                                                        \
    }

POINT_OVERLOADS(DEFINE)
