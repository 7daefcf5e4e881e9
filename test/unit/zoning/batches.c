/* Batches decide nearly every point, also where zones overlap, in each form of a layer. */
#include "support/check.h"
#include "support/maps.h"
#include "support/tiles.h"
#include "support/zonings.h"

#define POINTS 1000
#define SQUARES 12

/* Square i runs from (i, i) to (i + 4, i + 4), so up to four overlap. */
static void build_stairs(Map *map)
{
    Layer layer = {0};

    for (int i = 0; i < SQUARES; i++)
        add_shape(&layer, "POLYGON((%d %d,%d %d,%d %d,%d %d))", i, i, i + 4, i, i + 4, i + 4, i,
                  i + 4);
    build_map(map, &layer, &AUTO_METHOD);
}

/* Three or four squares cover each of these, and none is near an edge. */
static Decided ask_around(Zoning *zoning, int stair)
{
    Vec2 points[POINTS];
    Decided decided = {0};

    for (int i = 0; i < POINTS; i++)
        points[i] = (Vec2){stair + 0.3 + i * 1e-4, stair + 0.6};
    while (zoning_locate(zoning, &(Position){.at = points[0]}).tile == TILE_SCANNED)
        continue;
    CHECK(batches_agree(zoning, points, POINTS, &decided));
    return decided;
}

static void check_all_decided(Zoning *zoning)
{
    for (int stair = 2; stair < SQUARES; stair++) {
        Decided decided = ask_around(zoning, stair);

        CHECK(decided.winners == POINTS && decided.covers == POINTS && decided.overlaps == POINTS);
    }
}

static void overlaps_are_decided_in_an_overlay_in_sheets_and_in_tiles(void)
{
    Random random = {1};
    MapZoning own;
    Table table;
    Map map;

    build_stairs(&map);
    map_zoning_init(&own, &map);
    check_all_decided(&own.zoning);

    Opened in_sheets = open_in_sheets(&map, OVERLAP_LOWEST_ID, 2);

    CHECK(map_sheet_count(&in_sheets.map) == SQUARES / 2);
    map_zoning_init(&own, &in_sheets.map);
    check_all_decided(&own.zoning);

    CHECK(table_of_map(&table, &map, OVERLAP_LOWEST_ID, &random));
    check_all_decided(&table.usual.view.zoning);
    CHECK(table.maps_built > 1);
    table_free(&table);
    host_free(in_sheets.value);
    map_free(&map);
}

static void a_point_on_an_edge_or_nowhere_is_flagged(void)
{
    const Vec2 points[] = {{5.5, 5.5}, {5, 5.5}, {NAN, 1}, {0.5, 9.5}};
    CoverBatch batch = {0};
    MapZoning own;
    Map map;

    build_stairs(&map);
    map_zoning_init(&own, &map);
    zoning_find_covers(&own.zoning, points, COUNT_OF(points), &batch);
    Indexes inside = cover_batch_at(&batch, 0).zones;

    CHECK(batch.is_decided[0] && inside.count == 4 && inside.items[0] == 2 && inside.items[3] == 5);
    CHECK(!batch.is_decided[1] && !batch.is_decided[2]);
    CHECK(batch.is_decided[3] && cover_batch_at(&batch, 3).zones.count == 0);
    vector_free(&batch.zones);
    map_free(&map);
}

static void a_batch_of_deep_covers_stays_small(void)
{
    const size_t depth = 1024;
    Vec2 points[METHOD_BATCH_MAX];
    Decided decided = {0};
    Layer layer = {0};
    MapZoning own;
    Map map;

    for (size_t i = 0; i < depth; i++)
        add_shape(&layer, "POLYGON((0 0,9 0,0 9))");
    build_map(&map, &layer, &AUTO_METHOD);
    map_zoning_init(&own, &map);
    for (size_t i = 0; i < COUNT_OF(points); i++)
        points[i] = (Vec2){1, 2};
    CHECK(batches_agree(&own.zoning, points, COUNT_OF(points), &decided));
    CHECK(decided.covers == COVER_BATCH_ZONES / depth);
    map_free(&map);
}

int main(void)
{
    RUN(overlaps_are_decided_in_an_overlay_in_sheets_and_in_tiles);
    RUN(a_point_on_an_edge_or_nowhere_is_flagged);
    RUN(a_batch_of_deep_covers_stays_small);
    return tests_status();
}
