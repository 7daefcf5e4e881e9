/* Wrapping a map in a zoning, and holding batches against single points. */
#include "support/zonings.h"

#include "proximity/nearby.h"
#include "support/check.h"

uint32_t nearest_zone_in(Zoning *zoning, const Map *map, const Position *point, double max_distance)
{
    Winner winner = zoning_locate(zoning, point);

    return winner.zone != NONE || zoning_nearest(zoning, point, max_distance, &winner.id)
               ? zones_find(&map->subdivision.zones, winner.id)
               : NONE;
}

uint32_t nearest_zone(const Map *map, const Position *point, double max_distance)
{
    MapZoning own;

    map_zoning_init(&own, map);
    return nearest_zone_in(&own.zoning, map, point, max_distance);
}

static bool point_agrees(Zoning *zoning, Vec2 at, Winner winner, const CoverBatch *batch, size_t i)
{
    Position point = position_of_doubles(at);
    Indexes listed = cover_batch_zones(batch, i);
    Indexes zones = {0};
    Words digits = {0};
    bool is_placed =
        is_finite_point(at) && surface_place_in(zoning_surface(zoning), &point, &digits);
    Winner alone = is_placed ? zoning_locate(zoning, &point) : (Winner){.zone = NONE};
    uint32_t tile = is_placed ? zoning_locate_all(zoning, &point, &zones) : NONE;
    bool agrees =
        (winner.zone == ZONE_UNDECIDED ||
         (winner.zone == alone.zone &&
          (alone.zone == NONE || (winner.tile == alone.tile && winner.id == alone.id)))) &&
        (!batch->is_decided[i] ||
         (batch->tiles[i] == tile && listed.count == zones.count &&
          (zones.count == 0 || memcmp(listed.items, zones.items, vector_bytes(&zones)) == 0)));

    vector_free(&zones);
    vector_free(&digits);
    return CHECK_THAT(agrees, "a batch differs at (%.17g, %.17g)", at.x, at.y);
}

bool batches_agree(Zoning *zoning, const Vec2 *points, size_t count, Decided *decided)
{
    Winner winners[METHOD_BATCH_MAX];
    CoverBatch covers = {0};
    bool agree = true;

    for (size_t first = 0; agree && first < count; first += METHOD_BATCH_MAX) {
        size_t size = MINIMUM(count - first, METHOD_BATCH_MAX);

        zoning_find_winners(zoning, points + first, size, winners);
        zoning_find_covers(zoning, points + first, size, &covers);
        for (size_t i = 0; agree && i < size; i++) {
            agree = point_agrees(zoning, points[first + i], winners[i], &covers, i);
            decided->winners += winners[i].zone != ZONE_UNDECIDED;
            decided->covers += covers.is_decided[i];
            decided->overlaps += cover_batch_zones(&covers, i).count > 1;
        }
    }
    vector_free(&covers.zones);
    return agree;
}

void winning_zones(const Map *map, const Vec2 *points, size_t count, uint32_t *zones)
{
    VECTOR(bool) is_covered = {0};
    VECTOR(int64_t) ids = {0};
    MapZoning own;

    map_zoning_init(&own, map);
    zoning_locate_many(&own.zoning, points, count, vector_extend(&is_covered, count),
                       vector_extend(&ids, count));
    for (size_t i = 0; i < count; i++)
        zones[i] = is_covered.items[i] ? zones_find(&map->subdivision.zones, ids.items[i]) : NONE;
    if (zoning_has_batches(&own.zoning))
        batches_agree(&own.zoning, points, count, &(Decided){0});
    vector_free(&is_covered);
    vector_free(&ids);
}
