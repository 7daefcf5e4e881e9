/*
 * The answer changes where the winner ends, and where a zone begins that beats it. So the margin is
 * the distance to the nearest border of any of those.
 */
#include "proximity/margin.h"

#include "proximity/distance_search.h"
#include "zoning/region.h"

/*
 * Only within its region does a tile know that the winner ends at its edge. The true nearest point
 * is found in the tile that has it. An arc may come nearer outside the region, where the winner
 * hides it, and yet have that point within.
 */
static bool is_known_border(DistanceSearch *search, EdgeDistance *distance, const Indexes *zones)
{
    const Surface *surface = zoning_surface(search->zoning);
    const Bounds *region = search->edges.region;
    const Arrangement *arrangement = &search->edges.subdivision->arrangement;

    if (!region || zones->count > 1 || zones->items[0] != search->edges.own_zone)
        return true;
    edge_distance_detach(distance);
    if (!distance->measurement && region_has_point(surface, region, distance->from) &&
        region_has_point(surface, region, distance->to))
        return true;
    const Measurement *found = edge_distance_measure(distance);

    if (!element_is_edge(distance->element) ||
        !edge_is_arc(arrangement, element_index(distance->element)))
        return region_has_point(surface, region, found->closest);
    Bounds blurred = {found->closest, found->closest};

    blurred =
        bounds_widened(blurred, found->measure.error + DBL_EPSILON * bounds_magnitude(blurred));
    return (region_has_point(surface, region, blurred.least) &&
            region_has_point(surface, region, blurred.most)) ||
           (edge_distance_confine(distance, arrangement, *region) &&
            distance->remoteness.least <= search->edges.descent.bound);
}

double zoning_margin(Zoning *zoning, const Position *point, const Winner *known)
{
    Winner winner = known ? *known : zoning_locate(zoning, point);
    ZoneName name;
    Arena arena;

    arena_init(&arena);
    DistanceSearch search = {.zoning = zoning,
                             .arena = &arena,
                             .max_distance = HUGE_VAL,
                             .max_count = 1,
                             .merges_zones = true,
                             .accepts = is_known_border};

    if (winner.zone != NONE) {
        name = zone_name_copy(&arena, winner_name(zoning, winner));
        search.edges.winner = &name;
        search.edges.inside = point;
    }
    distance_search_run(&search, point);
    double margin = search.edges.descent.bound < 0 ? 0
                    : search.zones.count > 0
                        ? distance_search_report(&search, search.zones.items).distance
                        : HUGE_VAL;

    distance_search_free(&search);
    arena_release(&arena);
    return margin;
}
