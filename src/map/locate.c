/* The searches of map.h that are not inlined. */
#include "map/map.h"

/* The most that map_prefetch fetches of one vector. */
#define PREFETCHED_BYTES ((size_t)4 * CACHE_LINE)

static void prefetch_start(const void *items, size_t bytes)
{
    const char *start = items;

    if (bytes == 0)
        return;
    bytes = MINIMUM(bytes, PREFETCHED_BYTES);
    for (size_t offset = 0; offset < bytes; offset += CACHE_LINE)
        prefetch(start + offset);
    prefetch(start + bytes - 1);
}

void map_prefetch(const Map *map)
{
    const Sets *covers = &map->subdivision.covers.of_cell[CELL_FACE];

    prefetch_start(map->index.items, MINIMUM(map->index.count, (size_t)2 * CACHE_LINE));
    prefetch_start(covers->items, vector_bytes(covers));
    prefetch_start(map->subdivision.zones.ids.items, vector_bytes(&map->subdivision.zones.ids));
}

void map_locate_all(const Map *map, const Position *point, Indexes *zones)
{
    const Covers *covers = &map->subdivision.covers;

    if (map_has_sheets(map))
        sheets_locate_all(map, point, zones);
    else
        set_list(&covers->nodes, covers_get(covers, map_locate_cell(map, point)), zones);
}

/* A point that is not finite may get the outer face, which no zone covers. */
static void find_in_overlay(const Map *map, Sought sought, const Vec2 *points, size_t count,
                            uint32_t *zones)
{
    const Set *covers = map->subdivision.covers.of_cell[CELL_FACE].items;

    map->options.method->find_faces(map->index.items, points, count, zones);
    for (size_t i = 0; i < count; i++)
        zones[i] =
            LIKELY(zones[i] != NONE && (sought == SOUGHT_WINNER || !set_is_node(covers[zones[i]])))
                ? map_winner(map, covers[zones[i]])
                : ZONE_UNKNOWN;
}

/* Only the first sheet is asked, since it covers most points that any does. */
static void find_in_sheets(const Map *map, const Vec2 *points, size_t count, uint32_t *zones)
{
    Map first;

    sheets_open(map, 0, &first);
    find_in_overlay(&first, SOUGHT_WINNER, points, count, zones);
    for (size_t i = 0; i < count; i++)
        zones[i] = select_if(zones[i] == NONE, ZONE_UNKNOWN, zones[i]);
}

bool map_find_zones(const Map *map, Sought sought, const Vec2 *points, size_t count,
                    uint32_t *zones)
{
    Vec2 charted[METHOD_BATCH_MAX];

    if (!map->options.method->find_faces || (map_has_sheets(map) && sought != SOUGHT_WINNER)) {
        for (size_t i = 0; i < count; i++)
            zones[i] = ZONE_UNKNOWN;
        return false;
    }
    points = surface_chart_points(&map->options.surface, points, count, charted);
    if (map_has_sheets(map))
        find_in_sheets(map, points, count, zones);
    else
        find_in_overlay(map, sought, points, count, zones);
    for (size_t i = 0; sought == SOUGHT_LONE_ZONE && i < count; i++)
        zones[i] = select_if(is_finite_point(points[i]), zones[i], ZONE_UNKNOWN);
    return true;
}

static uint32_t locate_slowly(const Map *map, Vec2 at)
{
    Position point = position_of_doubles(at);
    Words digits = {0};
    uint32_t zone = NONE;

    host_check_interrupt();
    if (is_finite_point(at) && surface_place_in(&map->options.surface, &point, &digits))
        zone = map_locate(map, &point);
    vector_free(&digits);
    return zone;
}

void map_locate_many(const Map *map, const Vec2 *points, size_t count, uint32_t *zones)
{
    for (size_t first = 0; first < count; first += METHOD_BATCH_MAX) {
        size_t end = MINIMUM(first + METHOD_BATCH_MAX, count);

        host_check_interrupt();
        map_find_zones(map, SOUGHT_WINNER, points + first, end - first, zones + first);
        for (size_t i = first; i < end; i++) {
            if (UNLIKELY(zones[i] == ZONE_UNKNOWN))
                zones[i] = locate_slowly(map, points[i]);
        }
    }
}

void map_search_coasts(const Map *map, Coasts *coasts, CoastSearch search, Descent *descent)
{
    if (map_has_sheets(map))
        sheets_search_coasts(map, coasts, search, descent);
    else
        coasts_search_one(coasts, &map->coast, &map->subdivision, search, descent);
}

typedef struct MapCoasts {
    Coasts coasts;
    const Map *map;
} MapCoasts;

static void search_each(Coasts *coasts, CoastSearch search, Descent *descent)
{
    map_search_coasts(((MapCoasts *)coasts)->map, coasts, search, descent);
}

/* Away from any seam, the faster search of the plane serves every flat map of bounded segments. */
uint32_t map_find_nearest(const Map *map, const Position *point, double max_distance)
{
    const Surface *surface = &map->options.surface;
    MapKind kind = arrangement_kind(&map->subdivision.arrangement);
    MapCoasts own = {{.search_each = search_each}, map};
    uint32_t zone = NONE;
    int64_t rank;
    double clearance = kind == KIND_PLAIN ? HUGE_VAL
                       : kind == KIND_SEAMED && surface->type->is_flat
                           ? surface_clearance(surface, point->at)
                           : -1;

    if (clearance >= 0)
        zone =
            coasts_nearest_in_plane(&own.coasts,
                                    map_has_sheets(map) ? map->sheets.quadtree.nodes.items[0].bounds
                                                        : coast_bounds(&map->coast),
                                    point, fmin(max_distance, clearance));
    if (zone != NONE || max_distance <= clearance)
        return zone;
    return coasts_nearest(&own.coasts, surface, point, max_distance, &rank) ? (uint32_t)rank : NONE;
}
