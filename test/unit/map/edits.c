/*
 * Edits that chance seldom makes: those that reach far, and those that are not worth being
 * local.
 */
#include <stdio.h>

#include "format/shape_text.h"
#include "map/edit.h"
#include "map/verify.h"
#include "support/check.h"
#include "support/maps.h"
#include "support/zonings.h"

/* A stored map that is edited step by step. */
typedef struct Edited {
    StoredHeader *value;
    Map map;
} Edited;

/* Frees the map. */
static void store(Edited *edited, Map *map)
{
    size_t size;
    StoredHeader *value = pack_map(map, EXTENT_WHOLE, &size);

    map_free(map);
    host_free(edited->value);
    edited->value = value;
    CHECK(stored_open(&edited->map, value, size));
}

/* Frees the layer. */
static Edited start(Layer *layer, Options options)
{
    Edited edited = {0};
    Map map;

    map_build(&map, layer, options);
    layer_free(layer);
    store(&edited, &map);
    return edited;
}

/* Inserts a shape, or without one deletes the zone. */
static EditReach apply(Edited *edited, int64_t id, const char *shape)
{
    Layer added = {.naming = edited->map.subdivision.zones.naming};
    Map map;

    if (shape)
        shape_text_read(shape, strlen(shape), &added);
    layer_end_row(&added, id, (Label){0});
    EditReach reach = map_edit(&map, &edited->map, &(Edit){id, !shape, &added});

    layer_free(&added);
    store(edited, &map);
    map_verify(&edited->map);
    return reach;
}

static void closing_a_face_moves_the_coast_far_away(void)
{
    Position point = position_of_doubles((Vec2){-1, 1});
    Layer layer = {0};

    add_shape(&layer, "LINESTRING(9 0,0 0,0 2,9 2)");
    layer.naming = NAMING_FACES;
    Edited edited = start(&layer, options_default());

    CHECK(nearest_zone(&edited.map, &point, 1) == NONE);
    CHECK(apply(&edited, 0, "LINESTRING(9 0,9 2)") == EDIT_WAS_LOCAL);
    CHECK(nearest_zone(&edited.map, &point, 1) == 0);
    host_free(edited.value);
}

static void a_midpoint_may_lose_its_edge(void)
{
    Options options = options_default();
    Layer layer = {0};

    options_set(&options, "method", "landmarks");
    options_set(&options, "generator", "midpoints");
    add_shape(&layer, "POLYGON((0 0,9 0,9 9,0 9),(1 1,2 1,1 2))");
    add_shape(&layer, "LINESTRING(4 4,6 6)");
    Edited edited = start(&layer, options);

    CHECK(apply(&edited, 2, NULL) == EDIT_WAS_LOCAL);
    CHECK(id_at(&edited.map, 5, 5.5) == 1);
    host_free(edited.value);
}

/*
 * A leaf of the grid links a wedge's two edges through its tip, from as far away as the first tick
 * of the grid cell after the next. A spur at the tip breaks that link.
 */
static void a_spur_reaches_the_leaves_that_link_through_its_foot(void)
{
    for (int tip = 8; tip < 64; tip += 8) {
        for (int turn = 0; turn < 4; turn++) {
            Vec2 along = {turn % 2, 1 - turn % 2};
            Vec2 across = {turn < 2 ? along.y : -along.y, turn < 2 ? along.x : -along.x};
            Vec2 foot = {along.x ? tip : 33, along.y ? tip : 33};
            Vec2 mouth = {foot.x - tip * along.x, foot.y - tip * along.y};
            Layer layer = {0};
            char spur[64];

            add_shape(&layer, "MULTIPOINT(0 0,63 63)");
            add_shape(&layer, "LINESTRING(%g %g,%g %g,%g %g)", mouth.x, mouth.y, foot.x, foot.y,
                      mouth.x + across.x / 2, mouth.y + across.y / 2);
            Edited edited = start(&layer, options_default());

            snprintf(spur, sizeof(spur), "LINESTRING(%g %g,%g %g)", foot.x, foot.y, foot.x + 1,
                     foot.y + 1);
            CHECK(apply(&edited, 3, spur) == EDIT_WAS_LOCAL);
            for (int step = 1; step < 64; step++) {
                double back = tip * step / 64.0;
                Vec2 on = {foot.x - back * along.x, foot.y - back * along.y};

                CHECK(id_at(&edited.map, on.x, on.y) == 2);
                CHECK(id_at(&edited.map, on.x + across.x * step / 128,
                            on.y + across.y * step / 128) == 2);
            }
            host_free(edited.value);
        }
    }
}

static void a_wide_edit_builds_the_map_again(void)
{
    Layer layer = {0};

    for (int i = 0; i < 3000; i++)
        add_shape(&layer, "LINESTRING(%d 0,%d 1)", i, i + 1);
    Edited edited = start(&layer, options_default());

    CHECK(apply(&edited, -1, "POLYGON((7 0,9 0,9 1))") == EDIT_WAS_LOCAL);
    CHECK(apply(&edited, -2, "POLYGON((0 0,3000 0,3000 1/2))") == EDIT_REBUILT_ALL);
    CHECK(id_at(&edited.map, 2000.5, 0.125) == -2);
    host_free(edited.value);
}

/* Each point would be held against each long line. */
static void many_holes_over_many_edges_build_the_map_again(void)
{
    Layer layer = {0};

    for (int i = 0; i < 300; i++) {
        add_shape(&layer, "LINESTRING(0 %d,400 %d)", -1 - i, -1 - i);
        add_shape(&layer, "POINT(%d 2)", 10 + i);
    }
    Edited edited = start(&layer, options_default());

    CHECK(apply(&edited, -1, "POLYGON((1 1,399 1,399 3,1 3))") == EDIT_REBUILT_ALL);
    CHECK(id_at(&edited.map, 10, 2) == -1);
    host_free(edited.value);
}

/* Even without a guarantee, whose bounds would be passed first. */
static void a_large_patch_builds_the_dag_again(void)
{
    Options options = options_default();
    size_t rebuilds = 0;
    Layer layer = {0};

    options_set(&options, "method", "ric");
    options_set(&options, "guarantee", "none");
    add_shape(&layer, "POLYGON((0 0,200 0,200 200,0 200))");
    Edited edited = start(&layer, options);

    for (int row = 1; row <= 14; row++) {
        Bytes zigzag = {0};

        for (int x = 1; x <= 100; x++)
            bytes_printf(&zigzag, "%s%d %d", x == 1 ? "LINESTRING(" : ",", x, 2 * row + x % 2);
        bytes_add(&zigzag, ")", 2);
        rebuilds += apply(&edited, -row, zigzag.items) == EDIT_REBUILT_INDEX;
        vector_free(&zigzag);
    }
    CHECK(rebuilds == 1);
    CHECK(figure_of(&edited.map, "patch_nodes") > 0);
    host_free(edited.value);
}

int main(void)
{
    RUN(closing_a_face_moves_the_coast_far_away);
    RUN(a_midpoint_may_lose_its_edge);
    RUN(a_spur_reaches_the_leaves_that_link_through_its_foot);
    RUN(a_wide_edit_builds_the_map_again);
    RUN(many_holes_over_many_edges_build_the_map_again);
    RUN(a_large_patch_builds_the_dag_again);
    return tests_status();
}
