/* Wrapping a map in a zoning, and holding batches against single points. */
#include "support/zonings.h"

#include "base/random.h"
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

/* Each tile numbers its own zones, so answers are compared by sums of hashes of their names. */
static uint64_t hash_of(const Zoning *zoning, uint32_t tile, const uint32_t *zones, size_t count)
{
    const Zones *own = zoning_zones(zoning, tile);
    uint64_t hash = 0;

    for (size_t i = 0; own && i < count && zones[i] != NONE; i++) {
        ZoneName name = zone_name(own, zones[i]);

        hash = scramble(hash + 1 + (zoning->has_ids ? (uint64_t)name.id : 0));
        for (size_t j = 0; j < name.label.length; j++)
            hash = scramble(hash + (unsigned char)name.label.text[j]);
    }
    return hash;
}

typedef struct Answers {
    bool has_winner;
    bool has_cover;
    uint64_t winner;
    uint64_t cover;
} Answers;

static bool point_agrees(Zoning *zoning, Vec2 at, Answers batched)
{
    Position point = position_of_doubles(at);
    Answers alone = {0};
    Indexes zones = {0};
    Words digits = {0};

    if (is_finite_point(at) && surface_place_in(zoning_surface(zoning), &point, &digits)) {
        Winner winner = zoning_locate(zoning, &point);

        alone.winner = hash_of(zoning, winner.tile, &winner.zone, 1);
        uint32_t tile = zoning_locate_all(zoning, &point, &zones);

        alone.cover = hash_of(zoning, tile, zones.items, zones.count);
        alone.has_cover = true;
    }
    vector_free(&zones);
    vector_free(&digits);
    return CHECK_THAT((!batched.has_winner || batched.winner == alone.winner) &&
                          (!batched.has_cover || (alone.has_cover && batched.cover == alone.cover)),
                      "a batch differs at (%.17g, %.17g)", at.x, at.y);
}

bool batches_agree(Zoning *zoning, const Vec2 *points, size_t count, Decided *decided)
{
    Winner winners[METHOD_BATCH_MAX];
    Answers answers[METHOD_BATCH_MAX];
    CoverBatch covers = {0};
    bool agree = true;

    for (size_t first = 0; agree && first < count; first += METHOD_BATCH_MAX) {
        size_t size = MINIMUM(count - first, METHOD_BATCH_MAX);

        zoning_find_winners(zoning, points + first, size, winners);
        zoning_find_covers(zoning, points + first, size, &covers);
        for (size_t i = 0; i < size; i++) {
            Indexes listed = cover_batch_at(&covers, i).zones;
            bool has_winner = winners[i].zone != ZONE_UNDECIDED;

            answers[i] = (Answers){has_winner, covers.is_decided[i],
                                   hash_of(zoning, winners[i].tile, &winners[i].zone, has_winner),
                                   hash_of(zoning, covers.tiles[i], listed.items, listed.count)};
            agree &= winners[i].zone >= ZONE_UNDECIDED ||
                     CHECK(winners[i].id == winner_name(zoning, winners[i]).id);
            decided->winners += has_winner;
            decided->covers += covers.is_decided[i];
            decided->overlaps += listed.count > 1;
        }
        for (size_t i = 0; agree && i < size; i++)
            agree = point_agrees(zoning, points[first + i], answers[i]);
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
