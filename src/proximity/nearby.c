/* The zones near a point, by the search for distances. */
#include "proximity/nearby.h"

#include "proximity/distance_search.h"

/* Rounding must not show the zones out of their order. */
static void add_neighbours(DistanceSearch *search, Neighbours *found)
{
    const Surface *surface = zoning_surface(search->zoning);
    double distance = 0;

    for (size_t i = 0; i < search->zones.count; i++) {
        NearZone *zone = &search->zones.items[i];
        DistanceReport report = distance_search_report(search, zone);
        Vec2 from = distance_search_viewpoint(search, zone);

        host_check_interrupt();
        distance = fmax(distance, report.distance);
        vector_push(found, (Neighbour){zone->name,
                                       false,
                                       fmin(distance, search->max_distance),
                                       surface_from_chart(
                                           surface, surface_at_query(surface, report.closest)),
                                       {report.closest.x - from.x, report.closest.y - from.y}});
    }
}

void zoning_nearby(Zoning *zoning, const Position *point, const Cover *known, double max_distance,
                   size_t max_count, Arena *arena, Neighbours *found)
{
    DistanceSearch search = {
        .zoning = zoning, .arena = arena, .max_distance = max_distance, .max_count = max_count};
    Cover own = {0};

    if (!known) {
        own.tile = zoning_locate_all(zoning, point, &own.zones);
        known = &own;
    }
    for (size_t i = 0; i < MINIMUM(known->zones.count, max_count); i++) {
        ZoneName name = zone_name(zoning_zones(zoning, known->tile), known->zones.items[i]);

        vector_push(found,
                    (Neighbour){.zone = distance_search_exclude(&search, name), .covers = true});
    }
    if (max_distance > 0 && found->count < max_count) {
        distance_search_run(&search, point);
        add_neighbours(&search, found);
    }
    vector_free(&own.zones);
    distance_search_free(&search);
}

bool zoning_nearest(Zoning *zoning, const Position *point, double max_distance, int64_t *id)
{
    Arena arena;

    assert(zoning->has_ids);
    arena_init(&arena);
    DistanceSearch search = {.edges.edges = EDGES_COAST,
                             .zoning = zoning,
                             .arena = &arena,
                             .max_distance = max_distance,
                             .max_count = 1};

    distance_search_run(&search, point);
    bool is_found = search.zones.count > 0;

    if (is_found)
        *id = search.zones.items[0].name.id;
    distance_search_free(&search);
    arena_release(&arena);
    return is_found;
}
