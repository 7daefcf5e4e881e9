/*
 * A zoning: a layer of zones as every query sees it, whatever holds the layer.
 *
 * It is a set of tiles. A tile is a map that is exact within one region (region.h). A stored map is
 * a zoning of one tile, which is exact everywhere, and an index has many.
 *
 *     to ask for                     one point, exactly    a batch, where that is quick
 *     the zone that wins             zoning_locate         zoning_find_winners
 *     all the zones that cover       zoning_locate_all     zoning_find_covers
 *     the tiles, nearest first       zoning_visit_tiles
 *
 * A tile must be pinned for its map to be read. The host may release any tiles whenever it pins
 * one, so nothing borrows from a tile across that. A tile that is not pinned may also turn out to
 * be empty, or to be divided into others. A point in it may be answered by a scan, without its map.
 */
#ifndef PTLOC_ZONING_ZONING_H
#define PTLOC_ZONING_ZONING_H

#include "index/descent.h"
#include "map/borders.h"

typedef struct Zoning Zoning;

/* The tile of a point that a scan has answered. Its zones are just those that cover the point. */
#define TILE_SCANNED (NONE - 1)

/* What a zoning knows of one tile. A zeroed slot is that of a tile which is not pinned. */
typedef struct TileSlot {
    const Map *map;
    SheetView first;        /* what a batch reads of the map's first sheet */
    const int64_t *ids;     /* those of its zones, or NULL if it has none */
    const Borders *borders; /* once they have been needed */
    uint32_t *ranks;        /* likewise; they stay when the tile is released */
    bool is_empty;          /* such a tile has no map to pin */
} TileSlot;

/* Takes a tile, which need not be pinned. The region is NULL if the tile is exact everywhere. */
typedef void (*TileVisitor)(void *context, uint32_t tile, const Bounds *region);

/* How the tiles of a zoning divide the chart. */
typedef struct TileFinder {
    /* Finds the tile of each of up to METHOD_BATCH_MAX points of the chart. */
    void (*find)(Zoning *zoning, const Vec2 *points, size_t count, uint32_t *tiles);

    /* As zoning_visit_tiles and zoning_bounds. */
    void (*visit)(const Zoning *zoning, Descent *descent, TileVisitor visitor, void *context);
    Bounds (*bounds)(const Zoning *zoning);
} TileFinder;

/* A host embeds this as its first member, so that the callbacks can cast it back. */
struct Zoning {
    const Options *options; /* those of the whole layer */
    TileSlot *tiles;
    const TileFinder *finder; /* NULL for a stored map */
    int32_t srid;
    bool has_ids;  /* if not, only its label says which zone is which */
    bool has_arcs; /* an index sets this only for the calls that need it */
    Zones scanned; /* those of TILE_SCANNED, until the next point is asked */

    /*
     * Pins a tile by zoning_hold and returns its map, or finds it empty or divided and returns
     * NULL.
     */
    const Map *(*pin_map)(Zoning *zoning, uint32_t tile);

    /*
     * Sets `scanned`, for a point in a tile that is not pinned. Or does as the above, and returns
     * false.
     */
    bool (*scan)(Zoning *zoning, uint32_t tile, const Position *point);

    /* The borders of a pinned tile, which last as long as the pin. This releases no tile. */
    const Borders *(*pin_borders)(Zoning *zoning, uint32_t tile);

    /*
     * Ranks a tile's zones by their areas in the whole layer, in a block from host_resize. It is
     * called only for a zoning of several tiles under smallest_area.
     */
    uint32_t *(*rank_by_area)(Zoning *zoning, const Zones *zones);
};

/* A stored map as a zoning. It borrows the map, and must not be moved. */
typedef struct MapZoning {
    Zoning zoning;
    TileSlot tile;
} MapZoning;

/* A caller that needs the borders sets `pin_borders` afterwards. */
void map_zoning_init(MapZoning *own, const Map *map);

static inline const Surface *zoning_surface(const Zoning *zoning)
{
    return &zoning->options->surface;
}

/* Moves a user's point into the chart. Returns false if it is nowhere on the surface. */
static inline bool zoning_place(const Zoning *zoning, Position *point)
{
    return surface_place(zoning_surface(zoning), point);
}

/* Bounds in the chart that hold every edge and vertex of a zone. They may be infinite. */
Bounds zoning_bounds(const Zoning *zoning);

/* Pinning and releasing. */

/* The map of a tile, or NULL if it is empty or divided. It lasts until another tile is pinned. */
static inline const Map *zoning_pin(Zoning *zoning, uint32_t tile)
{
    const TileSlot *slot = &zoning->tiles[tile];

    return LIKELY(slot->map) || slot->is_empty ? slot->map : zoning->pin_map(zoning, tile);
}

/* The host calls these when it has pinned a tile's map, and before it lets go of it. */
void zoning_hold(Zoning *zoning, uint32_t tile, const Map *map);
void zoning_release(Zoning *zoning, uint32_t tile);

/* The borders of a pinned tile. They may have to be built. */
const Borders *zoning_borders(Zoning *zoning, uint32_t tile);

/* Whether a tile's own winners are false, since it has only a part of each zone's area. */
static inline bool zoning_ranks_across_tiles(const Zoning *zoning)
{
    return UNLIKELY(zoning->finder && zoning->options->overlap == OVERLAP_SMALLEST_AREA);
}

/* The ranks of a pinned tile's zones, of which the lowest wins. NULL if its map knows those. */
const uint32_t *zoning_ranks(Zoning *zoning, uint32_t tile);

/* Zones. Each tile numbers its own, so only a name means the same in all. */

/* The zones of the tile in an answer, or NULL if it is empty. They last as its map does. */
static inline const Zones *zoning_zones(const Zoning *zoning, uint32_t tile)
{
    if (UNLIKELY(tile == TILE_SCANNED))
        return &zoning->scanned;
    return zoning->tiles[tile].map ? &zoning->tiles[tile].map->subdivision.zones : NULL;
}

/* Orders zones as a stored map numbers them. */
static inline int zone_name_compare(const Zoning *zoning, ZoneName a, ZoneName b)
{
    return LIKELY(zoning->has_ids) ? COMPARE(a.id, b.id) : label_compare(a.label, b.label);
}

/* A name that outlasts its tile. */
ZoneName zone_name_copy(Arena *arena, ZoneName name);

typedef struct Winner {
    uint32_t tile;
    uint32_t zone; /* its number there, or NONE; a batch may also give ZONE_UNDECIDED */
    int64_t id;    /* if it is a zone */
} Winner;

static inline ZoneName winner_name(Zoning *zoning, Winner winner)
{
    const Zones *zones = zoning_zones(zoning, winner.tile);

    assert(zones);
    return zone_name(zones, winner.zone);
}

/* One point. It is in the chart, and its exact coordinates are finite. */

Winner zoning_locate(Zoning *zoning, const Position *point);

/* Fills an empty `zones` in ascending order, and returns the tile whose numbers they are. */
uint32_t zoning_locate_all(Zoning *zoning, const Position *point, Indexes *zones);

/* Visits the tiles that are within the descent's bound, from the nearest on. */
void zoning_visit_tiles(const Zoning *zoning, Descent *descent, TileVisitor visitor, void *context);

/*
 * Batches of up to METHOD_BATCH_MAX points in the user's coordinates. Their cache misses overlap,
 * so a point takes a fraction of the time that it would alone.
 *
 * A batch pins no tile and does no exact arithmetic. It leaves a point undecided if that is too
 * near an edge to call, or if its tile is not pinned. The caller then asks for that point alone.
 */

/* If not, a batch decides no point. That depends on the method. */
static inline bool zoning_has_batches(const Zoning *zoning)
{
    return zoning->options->method->find_faces != NULL;
}

/* A point that is nowhere on the surface gets NONE, or is left undecided. */
void zoning_find_winners(Zoning *zoning, const Vec2 *points, size_t count, Winner *winners);

/* The same for places in the chart. A winner is that of every point which rounds to its place. */
void zoning_find_winners_in_chart(Zoning *zoning, const Vec2 *points, size_t count,
                                  Winner *winners);

/* A batch lists no further point once it has this many zones, which bounds its memory. */
#define COVER_BATCH_ZONES 65536

/* A zeroed batch is ready for use, and may be used again. The caller frees its `zones`. */
typedef struct CoverBatch {
    bool is_decided[METHOD_BATCH_MAX]; /* false too for a point that is nowhere */
    uint32_t tiles[METHOD_BATCH_MAX];
    uint32_t starts[METHOD_BATCH_MAX + 1];
    Indexes zones;
} CoverBatch;

void zoning_find_covers(Zoning *zoning, const Vec2 *points, size_t count, CoverBatch *batch);

typedef struct Cover {
    uint32_t tile;
    Indexes zones;
} Cover;

/* Borrows the zones of a point that is decided, as zoning_locate_all gives them. */
static inline Cover cover_batch_at(const CoverBatch *batch, size_t point)
{
    return (Cover){batch->tiles[point],
                   {batch->zones.items + batch->starts[point],
                    batch->starts[point + 1] - batch->starts[point], 0}};
}

/* Decides any number of points: whether a zone covers each, and if so the winner's id. */
void zoning_locate_many(Zoning *zoning, const Vec2 *points, size_t count, bool *is_covered,
                        int64_t *ids);

#endif
