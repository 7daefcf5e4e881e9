/* Filling a table by random changes, and comparing its answers. */
#include "support/tiles.h"

#include "input/numbered.h"
#include "support/check.h"
#include "support/zonings.h"

/* Adds a row with a run of the map's parts, under any zone. */
static void add_parts(Table *table, const Subdivision *source, Span parts, uint32_t zone)
{
    Layer row = {.naming = source->zones.naming, .labels_have_ids = table->rules.has_ids};

    for (uint32_t i = parts.from; i < parts.to; i++)
        shapes_copy_part(&source->shapes, subdivision_points(source), source->shapes.parts.items[i],
                         &row);
    layer_end_row(&row, source->zones.ids.items[zone], zones_label(&source->zones, zone));
    table_add_row(table, row);
}

/* Asking leaves nodes and maps behind, which later snapshots must not trust. */
static void ask_somewhere(Table *table, Random *random)
{
    table_commit(table);
    for (int i = 0; i < 2; i++) {
        View *view = i == 0 ? &table->usual.view : &table->scanning.view;

        for (uint32_t tile = 0; tile < view->tiling.nodes.count; tile++) {
            if (view->tiling.nodes.items[tile].axis == NODE_LEAF && random_below(random, 8) > 0)
                zoning_pin(&view->zoning, tile);
        }
    }
}

static void change_rows(Table *table, Random *random)
{
    uint32_t count = vector_size(&table->rows);

    for (Span run = {0, 0}; run.from < count; run.from = run.to) {
        uint32_t choice = random_below(random, 8);
        uint32_t length = 1 + random_below(random, 1 + count / 3);

        run.to = MINIMUM(run.from + length, count);
        for (uint32_t row = run.from; choice < 6 && row < run.to; row++)
            table_delete(table, row);
        if (choice < 4)
            table_insert(table, run, false);
        else if (choice == 6)
            table_crash(table, run, 1 + random_below(random, 24));
        else if (choice == 7)
            table_vacuum(table);
    }
}

static bool layer_has_arcs(const Table *table, uint32_t rows)
{
    bool has_arcs = false;

    for (uint32_t row = 0; row < rows; row++)
        has_arcs |= table->rows.items[row].roles.count > 0;
    return has_arcs;
}

bool table_of_map(Table *table, const Map *map, Overlap overlap, Random *random)
{
    const Subdivision *source = &map->subdivision;
    const Shapes *shapes = &source->shapes;
    uint32_t corners = vector_size(&shapes->corners);
    TableRules rules = {.options = options_default(),
                        .naming = source->zones.naming,
                        .has_ids =
                            source->zones.naming == NAMING_IDS || !zones_are_ranked(&source->zones),
                        .seed = random_next(random)};

    rules.options.surface = map->options.surface;
    rules.options.overlap = overlap;
    rules.tile_corners = (int)(1 + corners / 40 + random_below(random, 1 + corners / 3));
    rules.page_bytes =
        PAGE_BYTES_MIN + (int)random_below(random, 400 + 2 * (uint32_t)rules.tile_corners % 4000);
    rules.partitions = random_below(random, 3) ? 1 : 1 + random_below(random, PARTITIONS_MAX);
    table_init(table, rules);
    for (Span run = {0, 0}; run.from < shapes->parts.count; run.from = run.to) {
        run.to = random_below(random, 2) ? run.from + 1 : shapes_end_of_zone(shapes, run.from);
        add_parts(table, source, run, shapes->parts.items[run.from].owner);
    }
    uint32_t own = vector_size(&table->rows);

    for (size_t i = 0; i < own / 2 + 1 && own > 0; i++) {
        uint32_t part = random_below(random, vector_size(&shapes->parts));
        uint32_t other = random_below(random, vector_size(&source->zones.ids));

        add_parts(table, source, (Span){part, part + 1},
                  i % 2 ? other : shapes->parts.items[part].owner);
    }
    for (uint32_t round = own > 0 ? random_below(random, 4) : 0; round > 0; round--) {
        change_rows(table, random);
        ask_somewhere(table, random);
    }
    for (uint32_t row = own; row < table->rows.count; row++)
        table_delete(table, row);
    for (Span run = {0, 0}; run.from < own; run.from = run.to + 1) {
        for (run.to = run.from; run.to < own && !table_has_row(table, run.to);)
            run.to++;
        table_insert(table, run, false);
    }
    if (random_below(random, 2))
        ask_somewhere(table, random);
    table->races_left = own > 0 ? random_below(random, 12) : 0;
    table_commit(table);
    return CHECK(table->usual.view.has_rows == (own > 0)) &&
           CHECK(table->usual.view.zoning.has_arcs == layer_has_arcs(table, own)) &&
           CHECK(table_agrees(table));
}

static uint32_t zone_in_map(const Table *table, const Map *map, const Zones *own, uint32_t zone)
{
    const Zones *zones = &map->subdivision.zones;

    if (!own)
        return NONE;
    if (table->rules.has_ids)
        return zones_find(zones, own->ids.items[zone]);
    for (uint32_t found = 0; found < zones->ids.count; found++) {
        if (label_compare(zones_label(zones, found), zones_label(own, zone)) == 0)
            return found;
    }
    return NONE;
}

static bool has_zones_of(Table *table, Zoning *zoning, const Map *map, const Position *point)
{
    Winner winner = zoning_locate(zoning, point);
    uint32_t best = winner.zone == NONE
                        ? NONE
                        : zone_in_map(table, map, zoning_zones(zoning, winner.tile), winner.zone);
    Indexes expected = {0};
    Indexes found = {0};
    const Zones *own = zoning_zones(zoning, zoning_locate_all(zoning, point, &found));

    map_locate_all(map, point, &expected);
    bool same = found.count == expected.count && map_locate(map, point) == best;

    for (size_t i = 0; same && i < found.count; i++)
        same = zone_in_map(table, map, own, found.items[i]) == expected.items[i];
    vector_free(&expected);
    vector_free(&found);
    return CHECK_THAT(same, "tiles of %d corners differ at (%.17g, %.17g)",
                      table->rules.tile_corners, point->at.x, point->at.y);
}

bool table_has_zones_of(Table *table, const Map *map, const Position *point)
{
    return has_zones_of(table, &table->scanning.view.zoning, map, point) &&
           has_zones_of(table, &table->usual.view.zoning, map, point);
}

bool table_has_batch_of(Table *table, const Map *map, const Vec2 *points, size_t count)
{
    VECTOR(int64_t) ids = {0};
    VECTOR(bool) is_covered = {0};
    Indexes zones = {0};

    vector_fill_zero(&ids, count);
    vector_fill_zero(&is_covered, count);
    vector_fill_zero(&zones, count);
    winning_zones(map, points, count, zones.items);
    zoning_locate_many(&table->usual.view.zoning, points, count, is_covered.items, ids.items);
    bool same = batches_agree(&table->usual.view.zoning, points, count, &(Decided){0});

    for (size_t i = 0; same && i < count; i++)
        same = CHECK_THAT(is_covered.items[i] == (zones.items[i] != NONE) &&
                              (zones.items[i] == NONE || !table->rules.has_ids ||
                               ids.items[i] == map->subdivision.zones.ids.items[zones.items[i]]),
                          "a batch of tiles differs at (%.17g, %.17g)", points[i].x, points[i].y);
    vector_free(&ids);
    vector_free(&is_covered);
    vector_free(&zones);
    return same;
}

uint32_t table_nearest(Table *table, const Map *map, const Position *point, double max_distance)
{
    return nearest_zone_in(&table->usual.view.zoning, map, point, max_distance);
}
