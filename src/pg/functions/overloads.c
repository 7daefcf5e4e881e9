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

static bool search_map(Lookahead *ahead, Sought sought)
{
    return map_find_zones(ahead->map, sought, ahead->points, ahead->count, ahead->zones);
}

/* What a batch has found for a user's point. */
static inline uint32 zone_ahead(FunctionCallInfo fcinfo, const Map *map, Sought sought, Vec2 at)
{
    Lookahead *ahead = &call_site(fcinfo)->ahead;
    uint32 found = lookahead_find(ahead, map, search_map, sought, at, fcinfo->flinfo);

    return likely(found != NONE) ? ahead->zones[found] : ZONE_UNKNOWN;
}

static inline uint32 zone_of_row(FunctionCallInfo fcinfo, const Map *map, Position *point,
                                 bool is_plain)
{
    uint32 zone = is_plain ? zone_ahead(fcinfo, map, SOUGHT_WINNER, point->at) : ZONE_UNKNOWN;

    if (likely(zone != ZONE_UNKNOWN))
        return zone;
    return map_place(map, point) ? map_locate(map, point) : NONE;
}

static inline Datum cover_of_row(FunctionCallInfo fcinfo, const Map *map, Position *point,
                                 bool is_plain)
{
    uint32 zone = is_plain ? zone_ahead(fcinfo, map, SOUGHT_LONE_ZONE, point->at) : ZONE_UNKNOWN;

    if (likely(zone != ZONE_UNKNOWN))
        return array_of_id(zone != NONE ? &map->subdivision.zones.ids.items[zone] : NULL);
    return map_place(map, point) ? answer_locate_all(fcinfo, map, point) : no_answer(fcinfo);
}

#define OF_ZONE(answer, plain) answer(fcinfo, map, zone_of_row(fcinfo, map, &point, plain))
#define OF_COVER(answer, plain) cover_of_row(fcinfo, map, &point, plain)

#define OF_POINT(answer, plain)                                                                    \
    (likely(map_place(map, &point)) ? answer(fcinfo, map, &point) : no_answer(fcinfo))

#define OF_CELL(answer, plain)                                                                     \
    (likely(map_place(map, &point)) ? answer(fcinfo, overlay_of(fcinfo, map), &point)              \
                                    : no_answer(fcinfo))

#define OF_BORDERS(answer, plain) answer(fcinfo, zoning_of_argument(fcinfo, map), point)

#define DEFINE(form, plain, extension, least_cost, parameters, name, entry, sql_name, more, ...)   \
    SQL_FUNCTION(ptloc_##name##_##form)                                                            \
    {                                                                                              \
        if (lacks_argument(fcinfo, more))                                                          \
            return no_answer(fcinfo);                                                              \
        const Map *map = map_argument(fcinfo);                                                     \
        Position point;                                                                            \
                                                                                                   \
        if (unlikely(!point_from_##form(fcinfo, map->options.srid, &point)))                       \
            return no_answer(fcinfo);                                                              \
        return entry(answer_##name, plain);                                                        \
    }

POINT_OVERLOADS(DEFINE)

static bool search_tiles(Lookahead *ahead, Sought sought)
{
    const TiledMap *tiled = ahead->map;

    tiled_map_find_zones(tiled, sought, ahead->points, ahead->count, ahead->tile_zones);
    return tiled->rules->options.method->find_in_each != NULL;
}

/* NULL if no batch has told. */
static inline const TileZone *tile_zone_ahead(FunctionCallInfo fcinfo, View *view, Sought sought,
                                              Vec2 at)
{
    Lookahead *ahead = &call_site(fcinfo)->ahead;
    uint32 found = lookahead_find(ahead, &view->tiled, search_tiles, sought, at, fcinfo->flinfo);

    return likely(found != NONE && ahead->tile_zones[found].zone != ZONE_UNKNOWN)
               ? &ahead->tile_zones[found]
               : NULL;
}

static inline bool view_place(const View *view, Position *point)
{
    return surface_place(&view->tracking.rules.options.surface, point);
}

static inline TileZone tile_zone_of_row(FunctionCallInfo fcinfo, View *view, Position *point,
                                        bool is_plain)
{
    const TileZone *found =
        is_plain ? tile_zone_ahead(fcinfo, view, SOUGHT_WINNER, point->at) : NULL;

    if (likely(found))
        return *found;
    return view_place(view, point) ? tiled_map_locate(&view->tiled, point) : NO_TILE_ZONE;
}

static inline Datum tile_cover_of_row(FunctionCallInfo fcinfo, View *view, Position *point,
                                      bool is_plain)
{
    const TileZone *found =
        is_plain ? tile_zone_ahead(fcinfo, view, SOUGHT_LONE_ZONE, point->at) : NULL;

    if (likely(found))
        return array_of_id(found->zone != NONE ? &found->id : NULL);
    return view_place(view, point) ? answer_locate_all_in(fcinfo, view, point) : no_answer(fcinfo);
}

#define OF_TILE_ZONE(answer, plain)                                                                \
    answer(fcinfo, view, tile_zone_of_row(fcinfo, view, &point, plain))
#define OF_TILE_COVER(answer, plain) tile_cover_of_row(fcinfo, view, &point, plain)

#define OF_TILES(answer, plain)                                                                    \
    (likely(view_place(view, &point)) ? answer(fcinfo, view, &point) : no_answer(fcinfo))

#define OF_TILE_BORDERS(answer, plain) answer(fcinfo, zoning_of_tiles(&view->tiled), point)

/* A table without shapes has no map, and gives NULL as ptloc_agg does. */
#define DEFINE_IN(form, plain, extension, least_cost, parameters, name, entry, sql_name, more,     \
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
        return entry(answer_##name, plain);                                                        \
    }

TABLE_OVERLOADS(DEFINE_IN)
