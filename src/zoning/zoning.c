/* Pinning a zoning's tiles, and asking them about one point. */
#include "zoning/zoning.h"

void zoning_hold(Zoning *zoning, uint32_t tile, const Map *map)
{
    TileSlot *slot = &zoning->tiles[tile];
    const Zones *zones = &map->subdivision.zones;

    slot->map = map;
    slot->first = map_first_sheet(map);
    slot->ids = zones->ids.count > 0 ? zones->ids.items : NULL;
}

void map_zoning_init(MapZoning *own, const Map *map)
{
    *own = (MapZoning){
        .zoning = {.options = &map->options,
                   .tiles = &own->tile,
                   .srid = map->options.srid,
                   .has_ids = true,
                   .has_arcs = arrangement_is(&map->subdivision.arrangement, KIND_CURVED)}};
    zoning_hold(&own->zoning, 0, map);
}

Bounds zoning_bounds(const Zoning *zoning)
{
    return zoning->finder ? zoning->finder->bounds(zoning) : map_bounds(zoning->tiles->map);
}

void zoning_release(Zoning *zoning, uint32_t tile)
{
    zoning->tiles[tile] = (TileSlot){.ranks = zoning->tiles[tile].ranks};
}

const Borders *zoning_borders(Zoning *zoning, uint32_t tile)
{
    TileSlot *slot = &zoning->tiles[tile];

    if (UNLIKELY(!slot->borders))
        slot->borders = zoning->pin_borders(zoning, tile);
    return slot->borders;
}

const uint32_t *zoning_ranks(Zoning *zoning, uint32_t tile)
{
    TileSlot *slot = &zoning->tiles[tile];
    const Zones *zones = &slot->map->subdivision.zones;

    if (zoning_ranks_across_tiles(zoning) && zones->ids.count > 1 && !slot->ranks)
        slot->ranks = zoning->rank_by_area(zoning, zones);
    return slot->ranks;
}

ZoneName zone_name_copy(Arena *arena, ZoneName name)
{
    if (name.label.text)
        name.label.text =
            memcpy(arena_take(arena, name.label.length), name.label.text, name.label.length);
    return name;
}

/* The point's tile, once that is pinned or known to be empty, or else TILE_SCANNED. */
static inline uint32_t tile_of(Zoning *zoning, const Position *point)
{
    uint32_t tile = 0;

    while (zoning->finder) {
        zoning->finder->find(zoning, &point->at, 1, &tile);
        if (LIKELY(zoning->tiles[tile].map) || zoning->tiles[tile].is_empty)
            break;
        if (zoning->scan(zoning, tile, point))
            return TILE_SCANNED;
    }
    return tile;
}

NEVER_INLINE uint32_t lowest_ranked_zone(Zoning *zoning, uint32_t tile, const Position *point)
{
    Indexes zones = {0};

    map_locate_all(zoning->tiles[tile].map, point, &zones);
    uint32_t winner = zones.count ? zones.items[0] : NONE;
    const uint32_t *ranks = zones.count > 1 ? zoning_ranks(zoning, tile) : NULL;

    for (size_t i = 1; ranks && i < zones.count; i++)
        winner = ranks[zones.items[i]] < ranks[winner] ? zones.items[i] : winner;
    vector_free(&zones);
    return winner;
}

NEVER_INLINE Winner scanned_winner(Zoning *zoning)
{
    const Zones *zones = &zoning->scanned;
    uint32_t zone = 0;

    if (zones->ids.count == 0)
        return (Winner){TILE_SCANNED, NONE, 0};
    if (zones->ids.count > 1 && zoning_ranks_across_tiles(zoning)) {
        uint32_t *ranks = zoning->rank_by_area(zoning, zones);

        while (ranks[zone] != 0)
            zone++;
        host_free(ranks);
    }
    return (Winner){TILE_SCANNED, zone, zones->ids.items[zone]};
}

Winner zoning_locate(Zoning *zoning, const Position *point)
{
    uint32_t tile = tile_of(zoning, point);

    if (UNLIKELY(tile == TILE_SCANNED))
        return scanned_winner(zoning);
    uint32_t zone = zoning->tiles[tile].is_empty ? NONE
                    : zoning_ranks_across_tiles(zoning)
                        ? lowest_ranked_zone(zoning, tile, point)
                        : map_locate(zoning->tiles[tile].map, point);

    return (Winner){tile, zone, zone == NONE ? 0 : zoning->tiles[tile].ids[zone]};
}

uint32_t zoning_locate_all(Zoning *zoning, const Position *point, Indexes *zones)
{
    uint32_t tile = tile_of(zoning, point);

    for (uint32_t zone = 0; UNLIKELY(tile == TILE_SCANNED) && zone < zoning->scanned.ids.count;
         zone++)
        vector_push(zones, zone);
    if (tile != TILE_SCANNED && zoning->tiles[tile].map)
        map_locate_all(zoning->tiles[tile].map, point, zones);
    return tile;
}

void zoning_visit_tiles(const Zoning *zoning, Descent *descent, TileVisitor visitor, void *context)
{
    if (zoning->finder)
        zoning->finder->visit(zoning, descent, visitor, context);
    else
        visitor(context, 0, NULL);
}
