/*
 * A tiled layer as one map to ask. It opens a tile only when a search needs it. The host may close
 * any tiles whenever it opens one, so no search holds on to a tile across that.
 */
#ifndef PTLOC_TILES_TILED_MAP_H
#define PTLOC_TILES_TILED_MAP_H

#include "index/nearest/descent.h"
#include "map/borders.h"
#include "tiles/job.h"

/*
 * What a batch reads of an open tile, in one place. A tile that is closed has NULL for all but its
 * ranks.
 */
typedef struct OpenTile {
    const Map *map;
    const void *index; /* NULL too if a batch cannot search it */
    const Set *covers; /* those of the faces */
    const int64_t *ids;
    const Borders *borders; /* once they have been needed */
    uint32_t *ranks;        /* by area, likewise */
} OpenTile;

/* A grid over the tiling, which names for each cell the deepest node that holds all of it. */
typedef struct Shortcuts {
    Vec2 origin;
    Vec2 scale;
    Range lines; /* the first and the last column or row */
    uint32_t side;
    Indexes nodes;
} Shortcuts;

typedef struct TiledMap TiledMap;

/* A host embeds this as its first member. */
struct TiledMap {
    const Map *(*open)(TiledMap *tiled, uint32_t node);

    /* The borders of an open tile, which last as long as it stays open. This closes no tile. */
    const Borders *(*derive_borders)(TiledMap *tiled, uint32_t node);

    /* Ranks a tile's zones by areas_rank, in a block that the host frees after the map. */
    uint32_t *(*rank)(TiledMap *tiled, const Zones *zones);

    const Rules *rules;
    const Tiling *tiling;
    VECTOR(OpenTile) tiles; /* for each node */
    Shortcuts shortcuts;
};

/* Sets up all but the callbacks. The map borrows the rules and the tiling. */
void tiled_map_init(TiledMap *tiled, const Rules *rules, const Tiling *tiling);

void tiled_map_close_tile(TiledMap *tiled, uint32_t node);
const Map *tiled_map_open_tile(TiledMap *tiled, uint32_t node);

/* The map of a leaf that is not empty. It lasts until the next tile is opened. */
static inline const Map *tiled_map_tile(TiledMap *tiled, uint32_t node)
{
    const Map *map = tiled->tiles.items[node].map;

    return LIKELY(map) ? map : tiled_map_open_tile(tiled, node);
}

/* The borders of an open tile. */
const Borders *tiled_map_borders(TiledMap *tiled, uint32_t node);

/* The ranks of an open tile's zones, or NULL if those are their numbers. */
const uint32_t *tiled_map_ranks(TiledMap *tiled, uint32_t node);

/* The leaf of a point of the chart. */
uint32_t tiled_map_find_leaf(const TiledMap *tiled, Vec2 at);

/* A zone, as one tile numbers it. */
typedef struct TileZone {
    uint32_t node;
    uint32_t zone; /* or NONE, or from a batch ZONE_UNKNOWN */
    int64_t id;    /* if it is a zone */
} TileZone;

#define NO_TILE_ZONE ((TileZone){.zone = NONE})

/* These do what their namesakes in map.h do. A batch opens no tile. */
TileZone tiled_map_locate(TiledMap *tiled, const Position *point);
void tiled_map_find_zones(const TiledMap *tiled, Sought sought, const Vec2 *points, size_t count,
                          TileZone *found);

/* Returns the zones that the numbers refer to, or NULL if no tile is there. */
const Zones *tiled_map_locate_all(TiledMap *tiled, const Position *point, Indexes *zones);

/*
 * Sets ids[i] for each point that a zone covers, and places[i] to i for those and to NONE for the
 * others. It opens each tile at most once.
 */
void tiled_map_locate_many(TiledMap *tiled, const Vec2 *points, size_t count, uint32_t *places,
                           int64_t *ids);

/* Visits the leaves that are not empty and are within the descent's bound, from the nearest on. */
void tiled_map_descend(const TiledMap *tiled, Descent *descent,
                       void (*visit)(void *context, Branch leaf), void *context);

/* Whether a point of the chart belongs to a leaf's region, by its rounded coordinates. */
bool tile_has_point(const TiledMap *tiled, const Bounds *region, Vec2 at);

/*
 * Whether an element of a tile's map is one of the layer's. Outside its region the map also has
 * detours, and there the covers of a vertex may be false.
 */
bool tile_has_element(const TiledMap *tiled, const Bounds *region, const Arrangement *arrangement,
                      Element element);

/*
 * As map_locate_nearest, given what tiled_map_locate has `found`. Returns false if no zone is
 * within the distance. The zones must have ids of their own.
 */
bool tiled_map_locate_nearest(TiledMap *tiled, const Position *point, TileZone found,
                              double max_distance, int64_t *id);

void tiled_map_free(TiledMap *tiled);

#endif
