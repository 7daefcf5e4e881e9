/*
 * Every entry to the core, stopped at each of its allocations and at each of its checks for
 * interrupts. The sanitizers watch that it touches nothing afterwards and holds nothing else.
 */
#include "format/dot.h"
#include "format/exact_point.h"
#include "format/external.h"
#include "format/svg.h"
#include "format/wkb.h"
#include "map/defects.h"
#include "map/edit.h"
#include "map/sheets/build.h"
#include "map/verify.h"
#include "proximity/margin.h"
#include "subdivision/export/cell_shape.h"
#include "subdivision/export/repair.h"
#include "subdivision/export/self_intersections.h"
#include "subdivision/zone_area.h"
#include "support/check.h"
#include "support/maps.h"
#include "support/tiles.h"
#include "support/zonings.h"

/* Read by the scenarios, and made anew for each method. */
static Map sample;

static void add_shapes(Layer *layer)
{
    add_shape(layer, "POLYGON((0 0,4 4,4 0,0 5),(1 1,1/3 2,1 3))");
    add_shape(layer, "GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(-1 1,7 2,0 0,2 2))");
    add_shape(layer, "POLYGON((3 0,5 0,5 3,3 3))");
    add_shape(layer, "0101000000000000000000F03F0000000000002040");
}

static void build(void)
{
    Options options = sample.options;
    Vec2 points[] = {{1, 1}, {3, 2}, {3, 2.5}, {3.5, 2}, {9, 9}};
    Layer layer = {0};
    Map map;

    options.overlap = OVERLAP_SMALLEST_AREA;
    options.index.guarantee = GUARANTEE_PLY;
    if (options.method->is_tunable)
        options_set_sample(&options, &(Vec2s){points, COUNT_OF(points), 0});
    add_shapes(&layer);
    map_build(&map, &layer, options);
    CHECK(id_at(&map, 9, 9) == 2);
    layer_free(&layer);
    map_free(&map);
}

static void store_and_rebuild(void)
{
    size_t size;
    StoredHeader *value = pack_map(&sample, EXTENT_SOURCE, &size);
    Map source;
    Map map;

    CHECK(!stored_open(&source, value, size));
    map_rebuild(&map, &source, source.options);
    CHECK(id_at(&map, 1, 8) == 4);
    map_free(&map);
    host_free(value);
}

/* Edits a stored value, frees it, and returns the next. */
static StoredHeader *edit_value(StoredHeader *value, size_t *size, Edit edit, const char *shape)
{
    Layer added = {0};
    Map source;
    Map map;

    if (shape)
        add_shape(&added, "%s", shape);
    edit.added = &added;
    CHECK(stored_open(&source, value, *size));
    map_edit(&map, &source, &edit);
    CHECK(id_at(&map, 9, 9) == 2);
    StoredHeader *edited = pack_map(&map, EXTENT_WHOLE, size);

    map_free(&map);
    layer_free(&added);
    host_free(value);
    return edited;
}

/* Two edits within the bounds, one that outgrows the index, and one that is not local. */
static void edit(void)
{
    size_t size;
    StoredHeader *value = pack_map(&sample, EXTENT_WHOLE, &size);

    value = edit_value(value, &size, (Edit){.id = 3, .removes = true}, "POLYGON((1/3 1,3 1,2 6))");
    if (sample.options.method->update) {
        value = edit_value(value, &size, (Edit){.id = 1, .removes = true}, NULL);
        value = edit_value(value, &size, (Edit){.id = 7}, "POINT(20 20)");
        value = edit_value(value, &size, (Edit){.id = 7}, "RAY(0 3,1 3)");
    }
    host_free(value);
}

static void write_and_read(void)
{
    Bytes text = {0};
    Bytes binary = {0};
    Layer layers[2] = {{0}, {0}};
    Options options;

    external_write_text(&text, &sample);
    external_write_binary(&binary, &sample, NULL);
    external_read_text(text.items, text.count, &layers[0], &options);
    external_read_binary(binary.items, binary.count, NULL, &layers[1], &options);
    CHECK(layers[0].ids.count == 4 && layers[1].ids.count == 4);
    layer_free(&layers[0]);
    layer_free(&layers[1]);
    vector_free(&text);
    vector_free(&binary);
}

/* Its numbers are too long for an arena's own memory. */
static void ask_about_a_long_fraction(void)
{
    Bytes text = {0};
    Bytes far = {0};
    Arena arena;
    Cell met;

    arena_init(&arena);
    bytes_printf(&text, "(1%01100d/1%01099d1,1%01100d/1%01099d1)", 0, 0, 0, 0);
    Position point = position_of_rational(exact_point_read_text(&arena, text.items, text.count));

    CHECK(map_locate_cell(&sample, &point).kind == CELL_EDGE);
    CHECK(map_shoot(&sample, &point, BELOW, &met));
    bytes_printf(&far, "(-9%01100d/1%01099d1,9%01100d/1%01099d1)", 0, 0, 0, 0);
    Position outside = position_of_rational(exact_point_read_text(&arena, far.items, far.count));

    CHECK(nearest_zone(&sample, &outside, HUGE_VAL) == 0);
    vector_free(&far);
    exact_point_write_text(&text, point.rational);
    vector_free(&text);
    arena_release(&arena);
}

static void draw(void)
{
    Position point = position_of_doubles((Vec2){3.5, 2});
    Bytes picture = {0};

    svg_write(&picture, &sample, NULL, &point);
    dot_write(&picture, &sample, &point);
    CHECK(picture.count > 1000);
    vector_free(&picture);
}

static void find_defects(void)
{
    const Arrangement *arrangement = &sample.subdivision.arrangement;
    Rings rings = {0};
    SelfIntersections self_intersections = {0};
    CellView view;

    cell_view_open(&view, &sample.subdivision);
    for (uint32_t face = 1; face < dcel_face_count(&arrangement->dcel); face++) {
        Indexes zones = {0};

        rings_of_face(&rings, arrangement, face);
        defect_zones(&sample.subdivision, face, &zones);
        Vec2 inside = point_inside_face(&sample, &view, face, &rings);

        CHECK(face_area(arrangement, face) > 0 && inside.x > -1);
        vector_free(&zones);
    }
    self_intersections_find(&self_intersections, &sample.subdivision);
    cell_view_close(&view);
    CHECK(self_intersections.count > 0);
    vector_free(&self_intersections);
    rings_free(&rings);
}

/* Exports all that the sample has, and finds a point in each face. */
static void export_cells(void)
{
    Rings rings = {0};
    Bytes ewkb = {0};
    CellView view;

    cell_view_open(&view, &sample.subdivision);
    const Dcel *dcel = &view.cells->arrangement.dcel;

    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge++)
        cell_shape_of_edge(&view, edge);
    for (uint32_t face = 1; face < dcel_face_count(dcel); face++) {
        if (cell_shape_of_face(&view, face))
            wkb_write_rings(&ewkb, &view.rings, 0);
        CHECK(isfinite(point_inside_face(&sample, &view, face, &rings).x));
    }
    cell_view_close(&view);
    rings_free(&rings);
    vector_free(&ewkb);
}

/* Repairs a ring that crosses itself twice, and so has two polygons, on the sample's surface. */
static void repair(void)
{
    static const Vec2 points[] = {{0, 0}, {2, 1}, {5, 0}, {5, 1}, {3, 0}, {0, 1}};
    Rings rings = {0};

    vector_push(&rings.rings, (Polyline){0, COUNT_OF(points)});
    for (size_t i = 0; i < COUNT_OF(points); i++)
        flattened_add(&rings.flat, points[i], false);
    rings_repair(&rings, &sample.options.surface);
    CHECK(rings_polygon_count(&rings) == 2);
    rings_free(&rings);
}

static void verify(void)
{
    map_verify(&sample);
}

static void use_sheets(void)
{
    Position point = position_of_doubles((Vec2){3.5, 2});
    Position outside = position_of_doubles((Vec2){9, 8});
    Options options = sample.options;
    Figures figures = {0};
    Indexes zones = {0};
    Map overlay;
    Map map;

    options.overlap = OVERLAP_SMALLEST_AREA;
    map_rebuild(&map, &sample, options);
    map_locate_all(&map, &point, &zones);
    map_describe(&map, &figures);
    CHECK(map_has_sheets(&map) && zones.count == 2 && nearest_zone(&map, &outside, 2) == 1);
    map_verify(&map);
    map_overlay(&overlay, &map);
    map_free(&overlay);
    map_free(&map);
    vector_free(&zones);
    vector_free(&figures);
}

/* A tile splits, is verified and asked, and is vacuumed. */
static void use_tiles(void)
{
    static const char *const shapes[] = {"POLYGON((0 0,4 0,0 4))", "POLYGON((1 1,9 1,9 9))",
                                         "LINESTRING(7 0,8 0,9 -1)"};
    TableRules rules = {options_default(), NAMING_IDS, true, 7, 256, 1, 1};
    Table table;

    rules.options.overlap = OVERLAP_SMALLEST_AREA;
    table_init(&table, rules);
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        Layer row = {0};

        add_shape(&row, "%s", shapes[i]);
        row.ids.items[0] = (int64_t)i;
        table_add_row(&table, row);
    }
    table_insert(&table, (Span){0, COUNT_OF(shapes)}, false);
    table_commit(&table);
    CHECK(table_agrees(&table) &&
          zoning_margin(&table.usual.view.zoning, &(Position){.at = {1, 2}}, NULL) > 0);
    CHECK(table.usual.view.tiling.nodes.count > 1);
    table_delete(&table, 0);
    table_vacuum(&table);
    table_free(&table);
}

static void call(void *scenario)
{
    (*(void (**)(void))scenario)();
}

/* Returns the number of places at which the scenario was stopped. */
static size_t stop_everywhere(void (*scenario)(void), const size_t *counter, size_t *trigger,
                              Ending expected)
{
    size_t blocks = host_counters.live_blocks;

    for (size_t step = 0;; step++) {
        *trigger = *counter + step + 1;
        Outcome outcome = host_try(call, &scenario);

        *trigger = 0;
        CHECK(host_counters.live_blocks == blocks);
        if (outcome.ending != expected) {
            CHECK_THAT(outcome.ending == ENDED_NORMALLY, "%s", outcome.message);
            return step;
        }
    }
}

/* The shapes of these maps collapse, are clipped, need guides, and need bends on the sphere. */
static void stop_every_export(const size_t *counter, size_t *trigger, Ending expected)
{
    static const struct {
        const Surface *surface;
        const char *shapes[2];
    } maps[] = {
        {&PLANE_SURFACE, {"POLYGON((0.3 0,0.2 0.2,0.2 0.4))", "POLYGON((0.6 0.6,0.6 0,0.1 0.5))"}},
        {&VORONOI_SURFACE, {"MULTIPOINT(0 0,1/3 1)", "POINT(1 0)"}},
        {&PLANE_SURFACE, {"CIRCULARSTRING(0 0,1 0.01,3 0)", "CONICARC(0 0,1.5 0.022501,3 0,1)"}},
        {&SPHERE_SURFACE, {"POLYGON((0 10,1 10.001,3 10))", "LINESTRING(2.9 9,2.9 11)"}}};

    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        Options options = options_default();
        Layer layer = {0};

        options.surface = *maps[i].surface;
        add_shape(&layer, "%s", maps[i].shapes[0]);
        add_shape(&layer, "%s", maps[i].shapes[1]);
        map_build(&sample, &layer, options);
        layer_free(&layer);
        CHECK(stop_everywhere(export_cells, counter, trigger, expected) > 0);
        CHECK(stop_everywhere(repair, counter, trigger, expected) > 0);
        map_free(&sample);
    }
}

static void stop_every_scenario(const size_t *counter, size_t *trigger, Ending expected)
{
    static void (*const scenarios[])(void) = {build,
                                              store_and_rebuild,
                                              write_and_read,
                                              draw,
                                              ask_about_a_long_fraction,
                                              find_defects,
                                              verify,
                                              edit};

    for (size_t method = 0; METHODS[method]; method++) {
        Layer layer = {0};

        add_shapes(&layer);
        build_map(&sample, &layer, METHODS[method]);
        for (size_t i = 0; i < COUNT_OF(scenarios); i++)
            CHECK_THAT(stop_everywhere(scenarios[i], counter, trigger, expected) > 0,
                       "scenario %zu never stopped", i);
        debug_sheet_parts = 2;
        CHECK(METHODS[method] != &AUTO_METHOD ||
              stop_everywhere(use_sheets, counter, trigger, expected) > 0);
        debug_sheet_parts = 0;
        CHECK(METHODS[method] != &AUTO_METHOD ||
              stop_everywhere(use_tiles, counter, trigger, expected) > 0);
        map_free(&sample);
    }
    stop_every_export(counter, trigger, expected);
}

static void any_allocation_may_fail(void)
{
    stop_every_scenario(&host_counters.allocations, &host_counters.fail_allocation,
                        ENDED_WITHOUT_MEMORY);
}

static void any_check_may_interrupt(void)
{
    stop_every_scenario(&host_counters.interrupt_checks, &host_counters.interrupt_at_check,
                        ENDED_BY_INTERRUPT);
}

int main(void)
{
    RUN(any_allocation_may_fail);
    RUN(any_check_may_interrupt);
    return tests_status();
}
