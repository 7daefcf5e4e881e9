/* Rings on the sphere that do and do not enclose what they draw in longitude and latitude. */
#include "map/mistakes.h"
#include "support/check.h"
#include "support/maps.h"

/* As a row, the polygon gets closed rings and each corner twice, which a map would not keep. */
static bool is_same_as_row(const Layer *layer, const Options *options, Mistakes expected)
{
    RowMistakes own = {0};
    Layer row = {.naming = NAMING_IDS};

    for (size_t i = 0; i < layer->polylines.count; i++) {
        Polyline ring = layer->polylines.items[i];

        for (uint32_t j = 0; j <= 2 * ring.count; j++)
            layer_add_point(&row, position_in(&layer->points, ring.first + j / 2 % ring.count));
        layer_end_polyline(&row);
    }
    layer_end_part(&row, PART_POLYGON);
    layer_end_row(&row, 1, (Label){0});
    row_mistakes_add(&own, &row, options);
    row_mistakes_free(&own);
    layer_free(&row);
    return own.found.empty_ring.count == expected.empty_ring.count &&
           own.found.inverted_ring.count == expected.inverted_ring.count;
}

/* The map itself confirms each verdict, at a point inside the drawing. */
static void expect_sense(RingSense sense, double x, double y, const char *rings)
{
    Options options = options_default();
    Position inside = position_of_doubles((Vec2){x, y});
    Layer layer = {0};
    Map map;

    add_shape(&layer, "POLYGON(%s)", rings);
    options.surface = SPHERE_SURFACE;
    map_build(&map, &layer, options);
    Mistakes found = mistakes_find(&map, NONE);

    CHECK_THAT(found.empty_ring.count == (sense == RING_EMPTY) &&
                   found.inverted_ring.count == (sense == RING_INVERTED),
               "%s has %zu empty and %zu inverted rings", rings, found.empty_ring.count,
               found.inverted_ring.count);
    CHECK_THAT(is_same_as_row(&layer, &options, found), "%s is judged otherwise as a row", rings);
    CHECK_THAT(map_place(&map, &inside) &&
                   (map_locate(&map, &inside) != NONE) == (sense == RING_AS_DRAWN),
               "%s is misjudged", rings);
    map_free(&map);
    layer_free(&layer);
}

static void bands_across_the_world_are_empty(void)
{
    expect_sense(RING_EMPTY, 10, 0, "(-180 -23, 180 -23, 180 23, -180 23)");
    expect_sense(RING_EMPTY, 10, 41, "(-180 40, -180 42, 180 42, 180 40)");
    expect_sense(RING_EMPTY, 10, 80, "(-180 66, 180 66, 180 90, -180 90)");
    expect_sense(RING_EMPTY, 10, -80, "(0 -90, 360 -90, 360 -66, 0 -66)");
    expect_sense(RING_EMPTY, 10, 5, "(-179.999 0, 179.999 0, 179.999 10, -179.999 10)");
    expect_sense(RING_EMPTY, 10, 80, "(-179.99 66, 179.99 66, 179.99 90, -179.99 90)");

    /* An edge of half a turn goes over a pole. */
    expect_sense(RING_EMPTY, 10, 80, "(-180 60, 0 60, 180 60, 180 90, -180 90)");
    expect_sense(RING_EMPTY, 10, 50, "(0 40, 180 40, 180 60, 0 60)");
}

static void with_an_edge_across_the_world_the_larger_side_is_inverted(void)
{
    expect_sense(RING_INVERTED, 10, 0, "(-180 85, 180 85, 180 -70, 60 -70, -60 -70, -180 -70)");

    /* The cap beyond the edge across the world is the larger side. */
    expect_sense(RING_INVERTED, 0, 15, "(-180 10, 180 10, 180 20, 60 20, -60 20, -180 20)");

    /* Of two halves, the one with the north pole is inside. */
    expect_sense(RING_INVERTED, 10, -45, "(-180 0, -60 0, 60 0, 180 0, 180 -85, -180 -85)");

    /* Holes tell which side is meant. */
    expect_sense(RING_AS_DRAWN, 50, 0,
                 "(-180 85, 180 85, 180 -70, 60 -70, -60 -70, -180 -70), (0 0, 9 0, 9 9)");
}

static void without_long_edges_any_size_is_as_drawn(void)
{
    expect_sense(RING_AS_DRAWN, 10, 0, "(-180 -90, 180 -90, 180 0, 180 90, -180 90, -180 0)");
    expect_sense(RING_AS_DRAWN, 10, 0, "(-180 -70, -60 -70, 60 -70, 180 -70, 180 90, -180 90)");
    expect_sense(RING_AS_DRAWN, 10, 0, "(0 70, 120 70, 240 70, 360 70, 360 -90, 0 -90)");
    expect_sense(RING_AS_DRAWN, 10, 0, "(-150 -60, 0 -60, 150 -60, 150 60, 0 60, -150 60)");
    expect_sense(RING_AS_DRAWN, 10, 45, "(-180 0, -60 0, 60 0, 180 0, 180 90, -180 90)");
    expect_sense(RING_AS_DRAWN, 10, -45, "(-180 0, -60 0, 60 0, 180 0, 180 -90, -180 -90)");
    expect_sense(RING_AS_DRAWN, -90, 0, "(-180 -90, 0 -90, 0 0, 0 90, -180 90, -180 0)");
    expect_sense(RING_AS_DRAWN, 90, 0, "(180 -90, 0 -90, 0 0, 0 90, 180 90, 180 0)");
}

static void sound_rings_are_as_drawn(void)
{
    /* These cross the antimeridian. */
    expect_sense(RING_AS_DRAWN, 180, 0, "(170 -9, -170 -9, -170 9, 170 9)");
    expect_sense(RING_AS_DRAWN, 180, 0, "(179.99 -1, -179.99 -1, -179.99 1, 179.99 1)");
    expect_sense(RING_AS_DRAWN, 180, 5,
                 "(170 0, 180 0, -180 0, -170 0, -170 9, -180 9, 180 9, 170 9)");

    /* These go round a pole, as Antarctica is variously written. */
    expect_sense(RING_AS_DRAWN, 0, -85, "(0 -70, 120 -70, -120 -70)");
    expect_sense(RING_AS_DRAWN, 0, -85, "(-180 -65, -60 -70, 60 -70, 180 -65)");
    expect_sense(RING_AS_DRAWN, 0, -85, "(-180 -70, -60 -70, 60 -70, 180 -70, 180 -90, -180 -90)");
    expect_sense(RING_AS_DRAWN, 0, -84, "(-180 -70, -60 -70, 60 -70, 180 -70, 180 -85, -180 -85)");

    /* A belt, and a frame round most of the world. */
    expect_sense(RING_AS_DRAWN, 0, 0,
                 "(-180 -9, -60 -9, 60 -9, 180 -9, 180 9, 60 9, -60 9, -180 9)");
    expect_sense(RING_AS_DRAWN, 165, 0,
                 "(-170 -70, 0 -70, 170 -70, 170 70, 0 70, -170 70),"
                 "(-150 -60, 0 -60, 150 -60, 150 60, 0 60, -150 60)");
}

int main(void)
{
    RUN(bands_across_the_world_are_empty);
    RUN(with_an_edge_across_the_world_the_larger_side_is_inverted);
    RUN(without_long_edges_any_size_is_as_drawn);
    RUN(sound_rings_are_as_drawn);
    return tests_status();
}
