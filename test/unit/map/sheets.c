/* Layers whose own overlaps bring about sheets, against their full overlays. */
#include "support/sheets.h"
#include "arrangement/area.h"
#include "base/limits.h"
#include "base/random.h"
#include "map/edit.h"
#include "map/verify.h"
#include "subdivision/zone_union.h"
#include "support/check.h"
#include "support/hard_maps.h"
#include "support/zonings.h"

#define PROBES 1500

static Opened build(Layer *layer, const Surface *surface, Overlap overlap)
{
    Options options = options_default();
    Map map;

    options.surface = *surface;
    options.overlap = overlap;
    map_build(&map, layer, options);
    layer_free(layer);
    return store_and_open(&map);
}

/* At corners, between two of them, and beyond them. */
static Vec2 draw_probe(const Map *map, Random *random, int number)
{
    const Vec2s *corners = &subdivision_points(&map->subdivision)->rounded;
    Vec2 a = corners->items[random_below(random, vector_size(corners))];
    Vec2 b = corners->items[random_below(random, vector_size(corners))];
    double share = number % 3 == 0 ? 0 : (random_below(random, 2048) - 512.0) / 1024;

    return (Vec2){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

/* Frees the value. */
static void check_against_overlay(Opened opened)
{
    const Map *map = &opened.map;
    Random random = {run_seed()};
    size_t uncovered = 0;
    bool same = CHECK(map_has_sheets(map));
    Map overlay;

    map_overlay(&overlay, map);
    CHECK(!map_has_sheets(&overlay));
    for (int i = 0; same && i < PROBES; i++) {
        Position point = position_of_doubles(draw_probe(map, &random, i));

        same = CHECK(map_place(map, &point)) && have_same_zones(map, &overlay, &point);
        if (map_locate(map, &point) == NONE && uncovered++ < 50)
            same &= CHECK(nearest_zone(map, &point, HUGE_VAL) ==
                          nearest_zone(&overlay, &point, HUGE_VAL));
    }
    CHECK(uncovered > 0 && uncovered < PROBES);
    map_verify(map);
    map_free(&overlay);
    host_free(opened.value);
}

static void buffers_on_each_surface_and_under_each_rule(void)
{
    const Surface *surfaces[] = {&PLANE_SURFACE, &SPHERE_SURFACE};

    for (size_t i = 0; i < COUNT_OF(surfaces); i++) {
        Layer layer = {0};

        hard_buffers(&layer, 350);
        check_against_overlay(
            build(&layer, surfaces[i], i ? OVERLAP_LOWEST_ID : OVERLAP_SMALLEST_AREA));
    }
}

static void one_zone_may_fill_many_sheets(void)
{
    Layer layer = {0};

    hard_buffers(&layer, 350);
    for (size_t row = 0; row < layer.ids.count; row++)
        layer.ids.items[row] = row == 100 ? 2 : 1;
    check_against_overlay(build(&layer, &PLANE_SURFACE, OVERLAP_LOWEST_ID));
}

/* These never cross, but their sets of zones pass the budget. */
static void collinear_rectangles(void)
{
    Layer layer = {0};

    hard_collinear_rectangles(&layer, 5000);
    add_shape(&layer, "POINT(0 5)");
    check_against_overlay(build(&layer, &PLANE_SURFACE, OVERLAP_LOWEST_ID));
}

/* Adds a part that crosses itself about 25,000 times. */
static void add_scribble(Layer *layer, PartKind kind)
{
    Random random = {7};

    for (int i = 0; i < 470; i++) {
        Vec2 at = {random_below(&random, 1 << 20) * 0x1p-17, 0};

        at.y = random_below(&random, 1 << 20) * 0x1p-17;
        layer_add_point(layer, position_of_doubles(at));
    }
    layer_end_part(layer, kind);
    layer_end_row(layer, (int64_t)layer->ids.count + 1, (Label){0});
}

static void a_polygon_that_crosses_itself_has_its_own_sheet(void)
{
    Layer layer = {.naming = NAMING_IDS};

    add_shape(&layer, "POLYGON((0 0,3 0,3 3))");
    add_scribble(&layer, PART_POLYGON);
    add_shape(&layer, "ELLIPSE(5 5,1 1)");
    Opened opened = build(&layer, &PLANE_SURFACE, OVERLAP_LOWEST_ID);

    CHECK(opened.map.sheets.list.count == 3);
    check_against_overlay(opened);

    layer = (Layer){.naming = NAMING_IDS};
    add_scribble(&layer, PART_POLYGON);
    opened = build(&layer, &PLANE_SURFACE, OVERLAP_LOWEST_ID);
    CHECK(!map_has_sheets(&opened.map) &&
          dcel_vertex_count(&opened.map.subdivision.arrangement.dcel) > 20000);
    host_free(opened.value);
}

static void a_line_that_crosses_itself_is_cut(void)
{
    const Surface *surfaces[] = {&PLANE_SURFACE, &SPHERE_SURFACE, &PLANE_SURFACE};

    for (size_t i = 0; i < COUNT_OF(surfaces); i++) {
        Layer layer = {.naming = NAMING_IDS};

        add_scribble(&layer, PART_LINE);
        /* Arcs lie across some of the places where the line would be cut. */
        for (uint32_t through = 16; i == 2 && through < 400; through += 48)
            layer_set_role(&layer, through, ROLE_THROUGH);
        Opened opened = build(&layer, surfaces[i], OVERLAP_LOWEST_ID);

        CHECK(opened.map.sheets.list.count > 10);
        check_against_overlay(opened);
    }
}

static void a_union_keeps_its_area_without_the_hidden_polygons(void)
{
    Layer layer = {0};
    Subdivision whole;
    Subdivision united;
    Arena arena;
    Fraction areas[2];

    hard_buffers(&layer, 400);
    for (size_t row = 0; row < layer.ids.count; row++)
        layer.ids.items[row] = 1;
    subdivision_build(&whole, &layer, &PLANE_SURFACE);
    zone_union(&united, &whole, 0);
    CHECK_THAT(united.shapes.parts.count < 200, "%zu polygons are kept", united.shapes.parts.count);
    arena_init(&arena);
    for (size_t i = 0; i < COUNT_OF(areas); i++) {
        const Subdivision *own = i ? &united : &whole;
        const Dcel *dcel = &own->arrangement.dcel;
        const Set *covers = own->covers.of_cell[CELL_FACE].items;
        Indexes outline = {0};

        for (uint32_t j = 0; j < dcel->half_edges.count; j++) {
            if (covers[dcel->half_edges.items[j].face] &&
                !covers[dcel->half_edges.items[j ^ 1].face])
                vector_push(&outline, j);
        }
        areas[i] = region_exact_area(&arena, &(Region){&own->arrangement, &outline});
        vector_free(&outline);
    }
    CHECK(exact_sign(areas[0].numerator) != 0 && fraction_compare(&arena, areas[0], areas[1]) == 0);
    arena_release(&arena);
    subdivision_free(&whole);
    subdivision_free(&united);
    layer_free(&layer);
}

/* Frees the source. */
static Opened edited(Opened source, int64_t id, Layer *added, EditReach expected)
{
    Map map;

    CHECK(map_edit(&map, &source.map, &(Edit){id, added->parts.count == 0, added}) == expected);
    Opened result = store_and_open(&map);

    host_free(source.value);
    layer_free(added);
    return result;
}

static void edits_lead_into_sheets_and_out_again(void)
{
    Layer layer = {0};

    hard_buffers(&layer, 20);
    Opened opened = build(&layer, &PLANE_SURFACE, OVERLAP_LOWEST_ID);
    size_t size = opened.size;

    layer = (Layer){.naming = NAMING_IDS};
    add_scribble(&layer, PART_LINE);
    opened = edited(opened, 99, &layer, EDIT_REBUILT_ALL);
    CHECK(map_has_sheets(&opened.map));
    opened = edited(opened, 99, &(Layer){0}, EDIT_REBUILT_ALL);
    CHECK(!map_has_sheets(&opened.map) && opened.size == size);
    host_free(opened.value);
}

static void a_named_method_keeps_the_overlay_and_auto_cuts_it(void)
{
    Layer layer = {0};
    Map map;

    hard_buffers(&layer, 350);
    build_map(&map, &layer, &NAIVE_METHOD);
    Opened whole = store_and_open(&map);

    map_reindex(&map, &whole.map, options_default());
    Opened cut = store_and_open(&map);

    map_reindex(&map, &cut.map, whole.map.options);
    Opened again = store_and_open(&map);

    CHECK(!map_has_sheets(&whole.map) && map_has_sheets(&cut.map) && 4 * cut.size < whole.size);
    CHECK(again.size == whole.size && memcmp(again.value, whole.value, whole.size) == 0);
    host_free(whole.value);
    host_free(cut.value);
    host_free(again.value);
}

/* Each town has buffers from all through the ids, so every sheet reaches from end to end. */
static void a_point_between_towns_asks_few_sheets(void)
{
    Random random = {5};
    Layer layer = {0};
    size_t asked = 0;

    hard_buffers(&layer, 3000);
    for (size_t row = 0; row < layer.parts.count; row++) {
        Polyline ring = layer.polylines.items[row];
        size_t town = row % 9;
        size_t rank = town / 3;

        for (uint32_t i = ring.first; i < ring.first + ring.count; i++) {
            layer.points.rounded.items[i].x += 100.0 * (double)(town % 3);
            layer.points.rounded.items[i].y += 130.0 * (double)rank;
        }
    }
    Opened opened = build(&layer, &PLANE_SURFACE, OVERLAP_LOWEST_ID);

    for (int i = 0; i < PROBES; i++) {
        Vec2 at = {random_below(&random, 210), 0};

        at.y = random_below(&random, 270);
        if (id_at(&opened.map, at.x, at.y) == 0)
            asked += quadtree_find(&opened.map.sheets.quadtree, at).count;
    }
    CHECK(opened.map.sheets.list.count > 20);
    CHECK_THAT(asked < PROBES, "%zu sheets are asked", asked);
    host_free(opened.value);
}

static void overlay(void *map)
{
    Map whole;

    map_overlay(&whole, map);
    map_free(&whole);
}

/* Without a forecast the refusal would come only at the limit, after a gigabyte. */
static void an_overlay_past_the_limit_is_refused_early(void)
{
    Layer layer = {0};

    hard_buffers(&layer, 6000);
    Opened opened = build(&layer, &PLANE_SURFACE, OVERLAP_LOWEST_ID);

    host_counters.block_bytes_max = LIMIT_EDGES;
    Outcome outcome = host_try(overlay, &opened.map);

    host_counters.block_bytes_max = 0;
    CHECK_THAT(strstr(outcome.message, "16777216 edges") != NULL, "it ends with: %s",
               outcome.message);
    host_free(opened.value);
}

int main(void)
{
    RUN(buffers_on_each_surface_and_under_each_rule);
    RUN(one_zone_may_fill_many_sheets);
    RUN(collinear_rectangles);
    RUN(a_polygon_that_crosses_itself_has_its_own_sheet);
    RUN(a_line_that_crosses_itself_is_cut);
    RUN(a_union_keeps_its_area_without_the_hidden_polygons);
    RUN(edits_lead_into_sheets_and_out_again);
    RUN(a_named_method_keeps_the_overlay_and_auto_cuts_it);
    RUN(a_point_between_towns_asks_few_sheets);
    RUN(an_overlay_past_the_limit_is_refused_early);
    return tests_status();
}
