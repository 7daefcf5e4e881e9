/* Finding a point's tile, and its zone there. */
#include "tiles/tiled_map.h"

/*
 * The shortcuts have about this many cells for each node, up to a side that stays in the
 * processor's cache.
 */
#define CELLS_PER_NODE 128
#define SHORTCUTS_SIDE_MAX 256

/* The column or row of a coordinate. This never reverses an order, and takes NaN to 0. */
static inline uint32_t shortcut_line(const Shortcuts *shortcuts, Axis axis, double coordinate)
{
    double line =
        (coordinate - vec2_get(shortcuts->origin, axis)) * vec2_get(shortcuts->scale, axis);

    line = line > shortcuts->lines.least ? line : shortcuts->lines.least;
    line = line < shortcuts->lines.most ? line : shortcuts->lines.most;
    return (uint32_t)(int32_t)line;
}

/* Fills the cells in runs of columns and rows, all of whose points lie under a node. */
static void fill_shortcuts(Shortcuts *shortcuts, const Tiling *tiling, uint32_t node,
                           const Span lines[2])
{
    TileNode split = tiling->nodes.items[node];
    Span own[2] = {lines[AXIS_X], lines[AXIS_Y]};

    if (lines[AXIS_X].from >= lines[AXIS_X].to || lines[AXIS_Y].from >= lines[AXIS_Y].to)
        return;
    if (split.axis != NODE_LEAF) {
        Span all = lines[split.axis];
        uint32_t line = shortcut_line(shortcuts, (Axis)split.axis, split.split);
        bool starts_line =
            shortcut_line(shortcuts, (Axis)split.axis, nextafter(split.split, -HUGE_VAL)) < line;
        uint32_t second = MINIMUM(MAXIMUM(line + !starts_line, all.from), all.to);

        line = MINIMUM(MAXIMUM(line, all.from), all.to);
        own[split.axis] = (Span){all.from, line};
        fill_shortcuts(shortcuts, tiling, split.child, own);
        own[split.axis] = (Span){second, all.to};
        fill_shortcuts(shortcuts, tiling, split.child + 1, own);
        own[split.axis] = (Span){line, second};
    }
    for (uint32_t column = own[AXIS_X].from; column < own[AXIS_X].to; column++) {
        for (uint32_t row = own[AXIS_Y].from; row < own[AXIS_Y].to; row++)
            shortcuts->nodes.items[column * shortcuts->side + row] = node;
    }
}

/*
 * The grid spans the splits that have tiles on both sides, since the others only narrow the plane
 * down. Its cells are a power of two wide, so that most splits fall between them.
 */
static bool span_splits(const Tiling *tiling, uint32_t node, Range spans[2])
{
    TileNode split = tiling->nodes.items[node];

    if (split.axis == NODE_LEAF)
        return tiling->tiles.items[node].number != 0;
    bool has_first = span_splits(tiling, split.child, spans);
    bool has_second = span_splits(tiling, split.child + 1, spans);

    if (has_first && has_second)
        spans[split.axis] = (Range){fmin(spans[split.axis].least, split.split),
                                    fmax(spans[split.axis].most, split.split)};
    return has_first || has_second;
}

static void fit_axis(Range span, uint32_t side, double *origin, double *scale)
{
    double step = (span.most / 2 - span.least / 2) / (side / 2.0 - 2);
    int power = 0;

    if (isnormal(step) && step > 0)
        frexp(step, &power);
    *scale = ldexp(1, -power);
    *origin = span.least <= span.most ? (floor(span.least * *scale) - 1) / *scale : 0;
}

static void build_shortcuts(Shortcuts *shortcuts, const Tiling *tiling)
{
    Range spans[2] = {{HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, -HUGE_VAL}};

    for (shortcuts->side = 8;
         shortcuts->side < SHORTCUTS_SIDE_MAX &&
         (size_t)shortcuts->side * shortcuts->side < CELLS_PER_NODE * tiling->nodes.count;)
        shortcuts->side *= 2;
    shortcuts->lines = (Range){0, shortcuts->side - 1};
    span_splits(tiling, 0, spans);
    fit_axis(spans[AXIS_X], shortcuts->side, &shortcuts->origin.x, &shortcuts->scale.x);
    fit_axis(spans[AXIS_Y], shortcuts->side, &shortcuts->origin.y, &shortcuts->scale.y);
    vector_fill_zero(&shortcuts->nodes, (size_t)shortcuts->side * shortcuts->side);
    fill_shortcuts(shortcuts, tiling, 0, (Span[]){{0, shortcuts->side}, {0, shortcuts->side}});
}

void tiled_map_init(TiledMap *tiled, const Rules *rules, const Tiling *tiling)
{
    *tiled = (TiledMap){.rules = rules, .tiling = tiling};
    vector_fill_zero(&tiled->tiles, tiling->nodes.count);
    build_shortcuts(&tiled->shortcuts, tiling);
}

void tiled_map_close_tile(TiledMap *tiled, uint32_t node)
{
    tiled->tiles.items[node] = (OpenTile){.ranks = tiled->tiles.items[node].ranks};
}

const Map *tiled_map_open_tile(TiledMap *tiled, uint32_t node)
{
    const Map *map = tiled->open(tiled, node);
    const Method *method = tiled->rules->options.method;
    OpenTile *tile = &tiled->tiles.items[node];

    if (map->options.method != method || !surface_equal(&map->options.surface, &PLANE_SURFACE) ||
        map->subdivision.zones.naming != tiled->rules->naming)
        stored_fail_damaged("it is no tile of this table");
    *tile = (OpenTile){map,
                       method->find_in_each && !map_has_sheets(map) ? map->index.items : NULL,
                       map->subdivision.covers.of_cell[CELL_FACE].items,
                       map->subdivision.zones.ids.items,
                       NULL,
                       tile->ranks};
    return map;
}

const Borders *tiled_map_borders(TiledMap *tiled, uint32_t node)
{
    OpenTile *tile = &tiled->tiles.items[node];

    if (UNLIKELY(!tile->borders))
        tile->borders = tiled->derive_borders(tiled, node);
    return tile->borders;
}

const uint32_t *tiled_map_ranks(TiledMap *tiled, uint32_t node)
{
    OpenTile *tile = &tiled->tiles.items[node];
    const Zones *zones = &tile->map->subdivision.zones;

    if (tiled->rules->options.overlap == OVERLAP_SMALLEST_AREA && zones->ids.count > 1 &&
        !tile->ranks)
        tile->ranks = tiled->rank(tiled, zones);
    return tile->ranks;
}

static inline uint32_t shortcut(const Shortcuts *shortcuts, Vec2 at)
{
    return shortcuts->nodes.items[shortcut_line(shortcuts, AXIS_X, at.x) * shortcuts->side +
                                  shortcut_line(shortcuts, AXIS_Y, at.y)];
}

static inline uint32_t child_toward(const TileNode *node, const Vec2 *at)
{
    return node->child +
           select_if(node->axis == AXIS_X, at->x >= node->split, at->y >= node->split);
}

uint32_t tiled_map_find_leaf(const TiledMap *tiled, Vec2 at)
{
    const TileNode *nodes = tiled->tiling->nodes.items;
    uint32_t node = shortcut(&tiled->shortcuts, at);

    while (nodes[node].axis != NODE_LEAF)
        node = child_toward(&nodes[node], &at);
    return node;
}

static bool is_empty(const TiledMap *tiled, uint32_t node)
{
    return !tiled->tiles.items[node].map && tiled->tiling->tiles.items[node].number == 0;
}

static uint32_t smallest_zone(TiledMap *tiled, uint32_t node, const Position *point)
{
    const Map *map = tiled_map_tile(tiled, node);
    Indexes zones = {0};

    map_locate_all(map, point, &zones);
    uint32_t winner = zones.count ? zones.items[0] : NONE;
    const uint32_t *ranks = zones.count > 1 ? tiled_map_ranks(tiled, node) : NULL;

    for (size_t i = 1; i < zones.count; i++)
        winner = ranks[zones.items[i]] < ranks[winner] ? zones.items[i] : winner;
    vector_free(&zones);
    return winner;
}

TileZone tiled_map_locate(TiledMap *tiled, const Position *point)
{
    uint32_t node = tiled_map_find_leaf(tiled, point->at);

    if (is_empty(tiled, node))
        return NO_TILE_ZONE;
    uint32_t zone = UNLIKELY(tiled->rules->options.overlap == OVERLAP_SMALLEST_AREA)
                        ? smallest_zone(tiled, node, point)
                        : map_locate(tiled_map_tile(tiled, node), point);

    return zone == NONE ? NO_TILE_ZONE : (TileZone){node, zone, tiled->tiles.items[node].ids[zone]};
}

const Zones *tiled_map_locate_all(TiledMap *tiled, const Position *point, Indexes *zones)
{
    uint32_t node = tiled_map_find_leaf(tiled, point->at);

    if (is_empty(tiled, node))
        return NULL;
    const Map *map = tiled_map_tile(tiled, node);

    map_locate_all(map, point, zones);
    return &map->subdivision.zones;
}

/* The points go down side by side, and each round keeps those that are not yet at a leaf. */
static void find_leaves(const TiledMap *tiled, const Vec2 *points, size_t count, TileZone *found)
{
    const TileNode *nodes = tiled->tiling->nodes.items;
    const Shortcuts shortcuts = tiled->shortcuts;
    uint32_t going[METHOD_BATCH_MAX];
    size_t left = 0;

    for (uint32_t i = 0; i < count; i++) {
        found[i].node = shortcut(&shortcuts, points[i]);
        going[left] = i;
        left += nodes[found[i].node].axis != NODE_LEAF;
    }
    while (left > 0) {
        size_t kept = 0;

        for (size_t j = 0; j < left; j++) {
            uint32_t i = going[j];

            found[i].node = child_toward(&nodes[found[i].node], &points[i]);
            going[kept] = i;
            kept += nodes[found[i].node].axis != NODE_LEAF;
        }
        left = kept;
    }
}

static uint32_t quick_winner(const TiledMap *tiled, Sought sought, const OpenTile *tile,
                             uint32_t face)
{
    if (UNLIKELY(face == NONE))
        return ZONE_UNKNOWN;
    Set cover = tile->covers[face];

    if (LIKELY(!set_is_node(cover)))
        return winner_of_set(NULL, cover);
    return sought == SOUGHT_WINNER && tiled->rules->options.overlap == OVERLAP_LOWEST_ID
               ? map_winner(tile->map, cover)
               : ZONE_UNKNOWN;
}

void tiled_map_find_zones(const TiledMap *tiled, Sought sought, const Vec2 *points, size_t count,
                          TileZone *found)
{
    const void *indexes[METHOD_BATCH_MAX];
    Vec2 charted[METHOD_BATCH_MAX];
    Vec2 asked[METHOD_BATCH_MAX];
    uint32_t places[METHOD_BATCH_MAX];
    uint32_t faces[METHOD_BATCH_MAX];
    size_t asking = 0;

    points = surface_chart_points(&tiled->rules->options.surface, points, count, charted);
    find_leaves(tiled, points, count, found);
    for (uint32_t i = 0; i < count; i++) {
        const void *index = tiled->tiles.items[found[i].node].index;

        found[i].zone = !index && is_empty(tiled, found[i].node) ? NONE : ZONE_UNKNOWN;
        indexes[asking] = index;
        asked[asking] = points[i];
        places[asking] = i;
        asking += index != NULL;
    }
    if (asking > 0)
        tiled->rules->options.method->find_in_each(indexes, asked, asking, faces);
    for (size_t j = 0; j < asking; j++) {
        TileZone *own = &found[places[j]];
        const OpenTile *tile = &tiled->tiles.items[own->node];

        own->zone = quick_winner(tiled, sought, tile, faces[j]);
        own->id = tile->ids[select_if(own->zone < ZONE_UNKNOWN, own->zone, 0)];
    }
    for (size_t i = 0; sought == SOUGHT_LONE_ZONE && i < count; i++)
        found[i].zone = select_if(is_finite_point(points[i]), found[i].zone, ZONE_UNKNOWN);
}

/*
 * Those points wait that a batch cannot tell, or whose tile is closed. They are then asked tile by
 * tile.
 */
void tiled_map_locate_many(TiledMap *tiled, const Vec2 *points, size_t count, uint32_t *places,
                           int64_t *ids)
{
    const Surface *surface = &tiled->rules->options.surface;
    TileZone found[METHOD_BATCH_MAX];
    SortItems waiting = {0};

    for (uint32_t i = 0; i < count; i++) {
        if (i % METHOD_BATCH_MAX == 0) {
            host_check_interrupt();
            tiled_map_find_zones(tiled, SOUGHT_WINNER, points + i,
                                 MINIMUM(count - i, METHOD_BATCH_MAX), found);
        }
        TileZone own = found[i % METHOD_BATCH_MAX];

        places[i] = own.zone < ZONE_UNKNOWN ? i : NONE;
        if (own.zone < ZONE_UNKNOWN)
            ids[i] = own.id;
        else if (own.zone == ZONE_UNKNOWN && is_finite_point(points[i]))
            vector_push(&waiting, (SortItem){own.node, i});
    }
    Words digits = {0};

    sort_items(&waiting, NULL, NULL);
    for (size_t j = 0; j < waiting.count; j++) {
        uint32_t i = waiting.items[j].index;
        Position point = position_of_doubles(points[i]);
        TileZone own = surface_place_in(surface, &point, &digits) ? tiled_map_locate(tiled, &point)
                                                                  : NO_TILE_ZONE;

        host_check_interrupt();
        if (own.zone != NONE) {
            places[i] = i;
            ids[i] = own.id;
        }
    }
    vector_free(&digits);
    vector_free(&waiting);
}

void tiled_map_free(TiledMap *tiled)
{
    vector_free(&tiled->tiles);
    vector_free(&tiled->shortcuts.nodes);
}
