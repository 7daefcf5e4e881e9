/* One C function for each overload of overloads.h: it reads its map and its point, and answers. */
#include "pg/functions/point.h"

#include "pg/functions/answers.h"
#include "pg/functions/locate_in.h"
#include "pg/functions/overloads.h"
#include "pg/functions/proximity.h"
#include "pg/functions/rows.h"

/* A function whose last parameter is NULL by default is not strict, and so checks the others. */
static inline bool lacks_argument(FunctionCallInfo fcinfo, const char *more_parameters)
{
    for (int i = 0; strstr(more_parameters, "DEFAULT NULL") && i < PG_NARGS() - 1; i++) {
        if (PG_ARGISNULL(i))
            return true;
    }
    return false;
}

static bool search_map(Lookahead *ahead)
{
    const Map *map = ahead->map;

    map_find_zones(map, ahead->points, ahead->count, ahead->zones);
    return map->options.method->find_faces != NULL;
}

/* The winning zone at a user's point, whose coordinates were read from `place`. */
static inline uint32 zone_of_row(FunctionCallInfo fcinfo, const Map *map, Position *point,
                                 const void *place)
{
    Lookahead *ahead = &call_site(fcinfo)->ahead;
    uint32 found = place ? lookahead_find(ahead, map, search_map, point->at, place) : NONE;

    if (likely(found != NONE && ahead->zones[found] != ZONE_UNKNOWN))
        return ahead->zones[found];
    return map_place(map, point) ? map_locate(map, point) : NONE;
}

#define OF_ZONE(answer, place) answer(fcinfo, map, zone_of_row(fcinfo, map, &point, place))

#define OF_POINT(answer, place)                                                                    \
    (likely(map_place(map, &point)) ? answer(fcinfo, map, &point) : no_answer(fcinfo))

#define OF_CELL(answer, place)                                                                     \
    (likely(map_place(map, &point)) ? answer(fcinfo, overlay_of(fcinfo, map), &point)              \
                                    : no_answer(fcinfo))

#define OF_BORDERS(answer, place) answer(fcinfo, zoning_of_argument(fcinfo, map), point)

#define DEFINE(form, place, extension, least_cost, parameters, name, entry, sql_name, more, ...)   \
    SQL_FUNCTION(ptloc_##name##_##form)                                                            \
    {                                                                                              \
        if (lacks_argument(fcinfo, more))                                                          \
            return no_answer(fcinfo);                                                              \
        const Map *map = map_argument(fcinfo);                                                     \
        Position point;                                                                            \
                                                                                                   \
        if (unlikely(!point_from_##form(fcinfo, map->options.srid, &point)))                       \
            return no_answer(fcinfo);                                                              \
        return entry(answer_##name, place);                                                        \
    }

POINT_OVERLOADS(DEFINE)

static bool search_tiles(Lookahead *ahead)
{
    const TiledMap *tiled = ahead->map;

    tiled_map_find_zones(tiled, ahead->points, ahead->count, ahead->tile_zones);
    return tiled->rules->options.method->find_in_each != NULL;
}

static inline TileZone tile_zone_of_row(FunctionCallInfo fcinfo, View *view, Position *point,
                                        const void *place)
{
    Lookahead *ahead = &call_site(fcinfo)->ahead;
    uint32 found =
        place ? lookahead_find(ahead, &view->tiled, search_tiles, point->at, place) : NONE;

    if (likely(found != NONE && ahead->tile_zones[found].zone != ZONE_UNKNOWN))
        return ahead->tile_zones[found];
    return surface_place(&view->tracking.rules.options.surface, point)
               ? tiled_map_locate(&view->tiled, point)
               : NO_TILE_ZONE;
}

#define OF_TILE_ZONE(answer, place)                                                                \
    answer(fcinfo, view, tile_zone_of_row(fcinfo, view, &point, place))

#define OF_TILES(answer, place)                                                                    \
    (likely(surface_place(&view->tracking.rules.options.surface, &point))                          \
         ? answer(fcinfo, view, &point)                                                            \
         : no_answer(fcinfo))

#define OF_TILE_BORDERS(answer, place) answer(fcinfo, zoning_of_tiles(&view->tiled), point)

/* A table without shapes has no map, and gives NULL as ptloc_agg does. */
#define DEFINE_IN(form, place, extension, least_cost, parameters, name, entry, sql_name, more,     \
                  ...)                                                                             \
    SQL_FUNCTION(ptloc_##name##_##form)                                                            \
    {                                                                                              \
        if (lacks_argument(fcinfo, more))                                                          \
            return no_answer(fcinfo);                                                              \
        View *view = view_argument(fcinfo, NEEDS_OF_##name);                                       \
        Position point;                                                                            \
                                                                                                   \
        if (unlikely(view->tiling.rows == 0 || !point_from_##form(fcinfo, view->srid, &point)))    \
            return no_answer(fcinfo);                                                              \
        return entry(answer_##name, place);                                                        \
    }

TABLE_OVERLOADS(DEFINE_IN)
