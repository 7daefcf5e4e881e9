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

/* As the functions peek_at_FORM of point.h. It is NULL for a form that is not two doubles. */
typedef bool (*Peek)(FunctionCallInfo fcinfo, int32 map_srid, Vec2 *at);

#define peek_at_none NULL

static bool search_map(Lookahead *ahead, Sought sought)
{
    const Map *map = ahead->map;
    bool has_batches = map_find_zones(map, sought, ahead->points, ahead->count, ahead->zones);

    for (uint32 i = 0; i < ahead->count; i++)
        prefetch(map->subdivision.zones.ids.items +
                 select_if(ahead->zones[i] < ZONE_UNKNOWN, ahead->zones[i], 0));
    return has_batches;
}

/* What a batch has found for a user's point. */
static inline uint32 zone_ahead(FunctionCallInfo fcinfo, const Map *map, Sought sought, Vec2 at)
{
    Lookahead *ahead = &call_site(fcinfo)->ahead;
    uint32 found = lookahead_find(ahead, map, search_map, sought, at, fcinfo->flinfo);

    return found != NONE ? ahead->zones[found] : ZONE_UNKNOWN;
}

static inline uint32 zone_of_row(FunctionCallInfo fcinfo, const Map *map, Position *point,
                                 Peek peek)
{
    uint32 zone = peek ? zone_ahead(fcinfo, map, SOUGHT_WINNER, point->at) : ZONE_UNKNOWN;

    if (zone != ZONE_UNKNOWN)
        return zone;
    return map_place(map, point) ? map_locate(map, point) : NONE;
}

static inline Datum array_of_lone_zone(const Map *map, uint32 zone)
{
    return array_of_id(zone != NONE ? &map->subdivision.zones.ids.items[zone] : NULL);
}

static inline Datum cover_of_row(FunctionCallInfo fcinfo, const Map *map, Position *point,
                                 Peek peek)
{
    uint32 zone = peek ? zone_ahead(fcinfo, map, SOUGHT_LONE_ZONE, point->at) : ZONE_UNKNOWN;

    if (zone != ZONE_UNKNOWN)
        return array_of_lone_zone(map, zone);
    return map_place(map, point) ? answer_locate_all(fcinfo, map, point) : no_answer(fcinfo);
}

static inline Datum nearest_of_row(FunctionCallInfo fcinfo, const Map *map, Position *point,
                                   Peek peek)
{
    uint32 zone = peek ? zone_ahead(fcinfo, map, SOUGHT_WINNER, point->at) : ZONE_UNKNOWN;

    if (!map_place(map, point))
        return no_answer(fcinfo);
    return answer_locate_nearest(fcinfo, map, point,
                                 zone != ZONE_UNKNOWN ? zone : map_locate(map, point));
}

#define OF_ZONE(answer, peek) answer(fcinfo, map, zone_of_row(fcinfo, map, &point, peek))
#define OF_COVER(answer, peek) cover_of_row(fcinfo, map, &point, peek)
#define OF_POINT_IN_ZONE(answer, peek) nearest_of_row(fcinfo, map, &point, peek)

#define OF_POINT(answer, peek)                                                                     \
    (likely(map_place(map, &point)) ? answer(fcinfo, map, &point) : no_answer(fcinfo))

#define OF_CELL(answer, peek)                                                                      \
    (likely(map_place(map, &point)) ? answer(fcinfo, overlay_of(fcinfo, map), &point)              \
                                    : no_answer(fcinfo))

#define OF_BORDERS(answer, peek) answer(fcinfo, zoning_of_argument(fcinfo, map), point)

/*
 * Most rows of a scan have the same map as the last, and the next point of the batch. This gives
 * the zone of such a row without a call, so that it needs no frame on the stack.
 */
ALWAYS_INLINE bool take_next_zone(FunctionCallInfo fcinfo, Peek peek, const Map **map, uint32 *zone)
{
    CallSite *site = fcinfo->flinfo->fn_extra;
    Vec2 at;

    if (!peek || unlikely(!site || !is_in_first_slot(site, PG_GETARG_POINTER(0))))
        return false;
    *map = &site->slots[0].entry->value.map;
    if (unlikely(!peek(fcinfo, (*map)->options.srid, &at) ||
                 !lookahead_is_next(&site->ahead, *map, at) ||
                 site->ahead.zones[site->ahead.next] == ZONE_UNKNOWN))
        return false;
    *zone = site->ahead.zones[site->ahead.next++];
    return true;
}

#define RETURN_IF_NEXT(peek, result)                                                               \
    const Map *map;                                                                                \
    uint32 zone;                                                                                   \
    if (likely(take_next_zone(fcinfo, peek, &map, &zone)))                                         \
        return result;

#define QUICKLY_OF_ZONE(answer, peek) RETURN_IF_NEXT(peek, answer(fcinfo, map, zone))
#define QUICKLY_OF_COVER(answer, peek) RETURN_IF_NEXT(peek, array_of_lone_zone(map, zone))
#define QUICKLY_OF_POINT(answer, peek)
#define QUICKLY_OF_POINT_IN_ZONE(answer, peek)
#define QUICKLY_OF_CELL(answer, peek)
#define QUICKLY_OF_BORDERS(answer, peek)

#define DEFINE(form, plain, extension, least_cost, parameters, name, entry, sql_name, more, ...)   \
    NEVER_INLINE Datum call_##name##_##form(FunctionCallInfo fcinfo)                               \
    {                                                                                              \
        if (lacks_argument(fcinfo, more))                                                          \
            return no_answer(fcinfo);                                                              \
        const Map *map = map_argument(fcinfo);                                                     \
        Position point;                                                                            \
                                                                                                   \
        if (unlikely(!point_from_##form(fcinfo, map->options.srid, &point)))                       \
            return no_answer(fcinfo);                                                              \
        return entry(answer_##name, peek_at_##plain);                                              \
    }                                                                                              \
                                                                                                   \
    SQL_FUNCTION(ptloc_##name##_##form)                                                            \
    {                                                                                              \
        QUICKLY_##entry(answer_##name, peek_at_##plain) return call_##name##_##form(fcinfo);       \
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
                                        Peek peek)
{
    const TileZone *found = peek ? tile_zone_ahead(fcinfo, view, SOUGHT_WINNER, point->at) : NULL;

    if (found)
        return *found;
    return view_place(view, point) ? tiled_map_locate(&view->tiled, point) : NO_TILE_ZONE;
}

static inline Datum tile_cover_of_row(FunctionCallInfo fcinfo, View *view, Position *point,
                                      Peek peek)
{
    const TileZone *found =
        peek ? tile_zone_ahead(fcinfo, view, SOUGHT_LONE_ZONE, point->at) : NULL;

    if (found)
        return array_of_id(found->zone != NONE ? &found->id : NULL);
    return view_place(view, point) ? answer_locate_all_in(fcinfo, view, point) : no_answer(fcinfo);
}

static inline Datum tile_nearest_of_row(FunctionCallInfo fcinfo, View *view, Position *point,
                                        Peek peek)
{
    const TileZone *found = peek ? tile_zone_ahead(fcinfo, view, SOUGHT_WINNER, point->at) : NULL;

    if (!view_place(view, point))
        return no_answer(fcinfo);
    return answer_locate_nearest_in(fcinfo, view, point,
                                    found ? *found : tiled_map_locate(&view->tiled, point));
}

#define OF_TILE_ZONE(answer, peek)                                                                 \
    answer(fcinfo, view, tile_zone_of_row(fcinfo, view, &point, peek))
#define OF_TILE_COVER(answer, peek) tile_cover_of_row(fcinfo, view, &point, peek)
#define OF_POINT_IN_TILE_ZONE(answer, peek) tile_nearest_of_row(fcinfo, view, &point, peek)
#define OF_TILE_BORDERS(answer, peek) answer(fcinfo, zoning_of_tiles(&view->tiled), point)

/*
 * As take_next_zone. A batch comes from a scan in the call's own plan, which has one snapshot from
 * its first row to its last. So that need not be checked again.
 */
ALWAYS_INLINE const TileZone *take_next_tile_zone(FunctionCallInfo fcinfo, Peek peek, View **view)
{
    CallSite *site = fcinfo->flinfo->fn_extra;
    Vec2 at;

    if (!peek ||
        unlikely(!site || !site->table || !site->table->view ||
                 site->table->source != PG_GETARG_OID(0) || site->table->epoch != view_epoch))
        return NULL;
    *view = site->table->view;
    if (unlikely(!peek(fcinfo, (*view)->srid, &at) ||
                 !lookahead_is_next(&site->ahead, &(*view)->tiled, at) ||
                 site->ahead.tile_zones[site->ahead.next].zone == ZONE_UNKNOWN))
        return NULL;
    return &site->ahead.tile_zones[site->ahead.next++];
}

#define RETURN_IF_NEXT_IN(peek, result)                                                            \
    View *view;                                                                                    \
    const TileZone *found = take_next_tile_zone(fcinfo, peek, &view);                              \
    if (likely(found))                                                                             \
        return result;

#define QUICKLY_OF_TILE_ZONE(answer, peek) RETURN_IF_NEXT_IN(peek, answer(fcinfo, view, *found))
#define QUICKLY_OF_TILE_COVER(answer, peek)                                                        \
    RETURN_IF_NEXT_IN(peek, array_of_id(found->zone != NONE ? &found->id : NULL))
#define QUICKLY_OF_POINT_IN_TILE_ZONE(answer, peek)
#define QUICKLY_OF_TILE_BORDERS(answer, peek)

/* A table without shapes has no map, and gives NULL as ptloc_agg does. */
#define DEFINE_IN(form, plain, extension, least_cost, parameters, name, entry, sql_name, more,     \
                  ...)                                                                             \
    NEVER_INLINE Datum call_##name##_##form(FunctionCallInfo fcinfo)                               \
    {                                                                                              \
        if (lacks_argument(fcinfo, more))                                                          \
            return no_answer(fcinfo);                                                              \
        View *view = view_argument(fcinfo, NEEDS_OF_##name);                                       \
        Position point;                                                                            \
                                                                                                   \
        if (unlikely(view->tiling.rows == 0 || !point_from_##form(fcinfo, view->srid, &point)))    \
            return no_answer(fcinfo);                                                              \
        return entry(answer_##name, peek_at_##plain);                                              \
    }                                                                                              \
                                                                                                   \
    SQL_FUNCTION(ptloc_##name##_##form)                                                            \
    {                                                                                              \
        QUICKLY_##entry(answer_##name, peek_at_##plain) return call_##name##_##form(fcinfo);       \
    }

TABLE_OVERLOADS(DEFINE_IN)
