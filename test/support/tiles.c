/* The store and the host of a tiled map, in memory. */
#include "support/tiles.h"

#include <stddef.h>

#include "input/numbered.h"
#include "support/check.h"
#include "support/zonings.h"
#include "tiles/area.h"
#include "tiles/merge.h"
#include "tiles/split.h"

static KeptTile *kept(Table *table, const Tile *tile)
{
    KeptTile *found = &table->tiles.items[tile->number - 1];

    CHECK(found->opened.value != NULL);
    return found;
}

static void load(TileStore *store, const Tile *tile, Bag *bag, int sign)
{
    KeptTile *found = kept((Table *)store, tile);

    bag_add_tile(bag, &found->opened.map, &found->counts, sign);
}

static void free_borders(KeptTile *tile)
{
    if (tile->borders)
        borders_free(tile->borders);
    host_free(tile->borders);
    tile->borders = NULL;
}

static void drop(TileStore *store, const Tile *tile)
{
    KeptTile *found = kept((Table *)store, tile);

    host_free(found->opened.value);
    found->opened.value = NULL;
    vector_free(&found->counts);
    free_borders(found);
}

static void save(TileStore *store, Tile *tile, BuiltTile *built)
{
    Table *table = (Table *)store;
    KeptTile saved = {.opened = store_and_open(&built->map)};

    copy_interruptibly(vector_extend(&saved.counts, built->counts.count), built->counts.items,
                       built->counts.count);
    vector_push(&table->tiles, saved);
    CHECK(tile->number == table->tiles.count);
    tile->bytes = saved.opened.size;
    table->saved++;
}

static void spill(TileStore *store, const char *data, size_t size)
{
    bytes_add(&((Table *)store)->file, data, size);
}

static void recall(TileStore *store, size_t offset, char *data, size_t size)
{
    memcpy(data, ((Table *)store)->file.items + offset, size);
}

static bool is_of_zone(const Table *table, const Layer *row, int64_t id, Label label)
{
    return table->rules.labels_have_ids ? row->ids.items[0] == id
                                        : label_compare(labels_get(&row->labels, 0), label) == 0;
}

static void read_zones(TileStore *store, const Bag *zones, Update *update)
{
    const Table *table = (Table *)store;

    for (const TableRow *row = table->rows.items; row < table->rows.items + table->rows.count;
         row++) {
        bool is_wanted = false;

        for (uint32_t i = 0; row->is_present && !is_wanted && i < zones->ids.count; i++)
            is_wanted = is_of_zone(table, &row->layer, zones->ids.items[i], bag_label(zones, i));
        if (is_wanted)
            update_add_row(update, &row->layer, 1);
    }
}

static Table *table_of(Zoning *zoning)
{
    return (Table *)(void *)((char *)zoning - offsetof(Table, tiled));
}

static const Map *pin_map(Zoning *zoning, uint32_t node)
{
    Table *table = table_of(zoning);
    uint32_t *slot = &table->open_nodes[table->opened++ % COUNT_OF(table->open_nodes)];

    if (*slot != NONE)
        zoning_release(zoning, *slot);
    *slot = node;
    return &kept(table, &table->tiling.tiles.items[node])->opened.map;
}

static const Borders *pin_borders(Zoning *zoning, uint32_t node)
{
    Table *table = table_of(zoning);
    KeptTile *tile = kept(table, &table->tiling.tiles.items[node]);

    if (!tile->borders) {
        tile->borders = host_resize(NULL, sizeof(Borders));
        borders_build(tile->borders, &tile->opened.map);
    }
    return tile->borders;
}

static uint32_t *rank_by_area(Zoning *zoning, const Zones *zones)
{
    const Table *table = table_of(zoning);
    Labels areas = {0};
    Indexes ranks = {0};

    for (uint32_t zone = 0; zone < zones->ids.count; zone++) {
        Layer layer = {.naming = NAMING_IDS};

        for (const TableRow *row = table->rows.items; row < table->rows.items + table->rows.count;
             row++) {
            if (row->is_present &&
                is_of_zone(table, &row->layer, zones->ids.items[zone], zones_label(zones, zone)))
                layer_append(&layer, &row->layer, 0, (Label){0});
        }
        vector_reserve(&areas.text, 1);
        area_write(&areas.text, &layer, &table->rules.options.surface);
        vector_push(&areas.ends, vector_size(&areas.text));
        layer_free(&layer);
    }
    areas_rank(&areas, &ranks);
    labels_free(&areas);
    return ranks.items;
}

static void close_map(Table *table)
{
    for (size_t i = 0; i < table->tiled.slots.count; i++)
        host_free(table->tiled.slots.items[i].ranks);
    tiled_map_free(&table->tiled);
}

void table_init(Table *table, const Rules *rules, int tile_corners)
{
    *table = (Table){.store = {load, drop, save, spill, recall, read_zones},
                     .rules = *rules,
                     .tile_corners = tile_corners};
    table->spool.store = &table->store;
    tiling_init(&table->tiling, &rules->options.surface);
}

size_t table_add_row(Table *table, Layer row)
{
    vector_push(&table->rows, (TableRow){row, false});
    return table->rows.count - 1;
}

static void begin(Table *table)
{
    debug_tile_corners = table->tile_corners;
    if (!table->is_updating)
        update_init(&table->update, &table->rules, &table->tiling, &table->spool);
    table->is_updating = true;
}

static void end(Table *table)
{
    update_free(&table->update);
    table->is_updating = false;
    table->spool.spilt = table->spool.tail.count = table->file.count = 0;
    debug_tile_corners = 0;
}

void table_set(Table *table, size_t row, bool is_present)
{
    TableRow *own = &table->rows.items[row];

    if (own->is_present == is_present)
        return;
    begin(table);
    own->is_present = is_present;
    tiling_count_row(&table->tiling, &own->layer, is_present ? 1 : -1);
    update_add_row(&table->update, &own->layer, is_present ? 1 : -1);
}

void table_commit(Table *table)
{
    Bytes stored = {0};

    begin(table);
    update_distribute(&table->update);
    update_run_jobs(&table->update);
    merge_tiles(&table->update);
    end(table);
    tiling_write(&table->tiling, &stored);
    tiling_free(&table->tiling);
    tiling_read(&table->tiling, &table->rules.options.surface, stored.items, stored.count);
    vector_free(&stored);
    close_map(table);
    tiled_map_init(&table->tiled, &table->rules, &table->tiling);
    table->tiled.zoning.pin_map = pin_map;
    table->tiled.zoning.pin_borders = pin_borders;
    table->tiled.zoning.rank_by_area = rank_by_area;
    table->open_nodes[0] = table->open_nodes[1] = NONE;
}

bool table_agrees(Table *table)
{
    Bytes aims = {0};
    size_t alive = 0;
    bool agrees = true;

    begin(table);
    aim_at_leaves(&table->update, &aims);
    for (size_t i = 0; i < table->rows.count; i++) {
        if (table->rows.items[i].is_present)
            update_add_row(&table->update, &table->rows.items[i].layer, 1);
    }
    update_distribute(&table->update);
    for (size_t i = 0; i < table->update.targets.count; i++)
        agrees &= target_agrees(&table->update, &table->update.targets.items[i]);
    end(table);
    vector_free(&aims);
    for (size_t i = 0; i < table->tiles.count; i++)
        alive += table->tiles.items[i].opened.value != NULL;
    return agrees && alive == tiling_totals(&table->tiling).tiles &&
           tiling_totals(&table->tiling).debts == 0;
}

/* Adds a row with a run of the map's parts, under any zone. */
static size_t add_parts(Table *table, const Subdivision *source, Span parts, uint32_t zone)
{
    Layer row = {.naming = source->zones.naming, .labels_have_ids = table->rules.labels_have_ids};

    for (uint32_t i = parts.from; i < parts.to; i++)
        shapes_copy_part(&source->shapes, subdivision_points(source), source->shapes.parts.items[i],
                         &row);
    layer_end_row(&row, source->zones.ids.items[zone], zones_label(&source->zones, zone));
    return table_add_row(table, row);
}

bool table_of_map(Table *table, const Map *map, Overlap overlap, Random *random)
{
    const Subdivision *source = &map->subdivision;
    const Shapes *shapes = &source->shapes;
    Rules rules = {options_default(), source->zones.naming,
                   source->zones.naming == NAMING_IDS || !zones_are_ranked(&source->zones)};
    uint32_t corners = vector_size(&shapes->corners);

    rules.options.surface = map->options.surface;
    rules.options.overlap = overlap;
    table_init(table, &rules, (int)(1 + corners / 40 + random_below(random, 1 + corners / 3)));
    for (Span run = {0, 0}; run.from < shapes->parts.count; run.from = run.to) {
        run.to = random_below(random, 2) ? run.from + 1 : shapes_end_of_zone(shapes, run.from);
        add_parts(table, source, run, shapes->parts.items[run.from].owner);
    }
    size_t own = table->rows.count;

    for (size_t i = 0; i < own / 2 + 1 && own > 0; i++) {
        uint32_t part = random_below(random, vector_size(&shapes->parts));
        uint32_t other = random_below(random, vector_size(&source->zones.ids));

        add_parts(table, source, (Span){part, part + 1},
                  i % 2 ? other : shapes->parts.items[part].owner);
    }
    for (uint32_t round = random_below(random, 4); round > 0; round--) {
        uint32_t share = 1 + random_below(random, 8);

        for (size_t i = 0; i < table->rows.count; i++)
            table_set(table, i, random_below(random, 8) < share);
        table_commit(table);
    }
    for (size_t i = 0; i < table->rows.count; i++)
        table_set(table, i, i < own);
    table_commit(table);
    return CHECK(table->tiling.rows == (int64_t)own) && CHECK(table_agrees(table));
}

static uint32_t zone_in_map(const Table *table, const Map *map, const Zones *own, uint32_t zone)
{
    const Zones *zones = &map->subdivision.zones;

    if (table->rules.labels_have_ids)
        return zones_find(zones, own->ids.items[zone]);
    for (uint32_t found = 0; found < zones->ids.count; found++) {
        if (label_compare(zones_label(zones, found), zones_label(own, zone)) == 0)
            return found;
    }
    return NONE;
}

bool table_has_zones_of(Table *table, const Map *map, const Position *point)
{
    Zoning *zoning = &table->tiled.zoning;
    Winner winner = zoning_locate(zoning, point);
    Indexes expected = {0};
    Indexes found = {0};
    uint32_t tile = zoning_locate_all(zoning, point, &found);
    const Zones *own = zoning->tiles[tile].is_empty ? NULL : zoning_zones(zoning, tile);

    map_locate_all(map, point, &expected);
    bool same = found.count == expected.count &&
                map_locate(map, point) ==
                    (winner.zone == NONE ? NONE : zone_in_map(table, map, own, winner.zone));

    for (size_t i = 0; same && i < found.count; i++)
        same = zone_in_map(table, map, own, found.items[i]) == expected.items[i];
    vector_free(&expected);
    vector_free(&found);
    return CHECK_THAT(same, "tiles of %d corners differ at (%.17g, %.17g)", table->tile_corners,
                      point->at.x, point->at.y);
}

bool table_has_batch_of(Table *table, const Map *map, const Vec2 *points, size_t count)
{
    VECTOR(int64_t) ids = {0};
    VECTOR(bool) is_covered = {0};
    Indexes zones = {0};
    size_t opened = table->opened;

    vector_fill_zero(&ids, count);
    vector_fill_zero(&is_covered, count);
    vector_fill_zero(&zones, count);
    winning_zones(map, points, count, zones.items);
    zoning_locate_many(&table->tiled.zoning, points, count, is_covered.items, ids.items);
    bool same = CHECK(table->opened - opened <= tiling_totals(&table->tiling).tiles) &&
                batches_agree(&table->tiled.zoning, points, count, &(Decided){0});

    for (size_t i = 0; same && i < count; i++)
        same = CHECK_THAT(is_covered.items[i] == (zones.items[i] != NONE) &&
                              (zones.items[i] == NONE || !table->rules.labels_have_ids ||
                               ids.items[i] == map->subdivision.zones.ids.items[zones.items[i]]),
                          "a batch of tiles differs at (%.17g, %.17g)", points[i].x, points[i].y);
    vector_free(&ids);
    vector_free(&is_covered);
    vector_free(&zones);
    return same;
}

uint32_t table_nearest(Table *table, const Map *map, const Position *point, double max_distance)
{
    return nearest_zone_in(&table->tiled.zoning, map, point, max_distance);
}

void table_free(Table *table)
{
    close_map(table);
    for (size_t i = 0; i < table->rows.count; i++)
        layer_free(&table->rows.items[i].layer);
    for (size_t i = 0; i < table->tiles.count; i++) {
        host_free(table->tiles.items[i].opened.value);
        free_borders(&table->tiles.items[i]);
        vector_free(&table->tiles.items[i].counts);
    }
    vector_free(&table->rows);
    vector_free(&table->tiles);
    vector_free(&table->file);
    vector_free(&table->spool.tail);
    tiling_free(&table->tiling);
}
