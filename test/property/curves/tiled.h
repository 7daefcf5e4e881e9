/*
 * Zones that each have several conics and polygons, in tiny tiles, against their whole map. One
 * part then hides the nearest stretch of another, perhaps in another tile.
 */
#ifndef PTLOC_TEST_PROPERTY_CURVES_TILED_H
#define PTLOC_TEST_PROPERTY_CURVES_TILED_H

#include "format/shape_text.h"
#include "proximity/margin.h"
#include "support/check.h"
#include "support/maps.h"
#include "support/surveyors.h"
#include "support/zonings.h"

#define TILED_SCENES 1000
#define TILED_POINTS 12

static void write_part(Bytes *text, Random *random)
{
    int at[6];

    for (size_t i = 0; i < COUNT_OF(at); i++)
        at[i] = roll(random, -4, 4);
    int width = roll(random, 1, 4);
    int height = roll(random, 1, 4);

    switch (roll(random, 0, 5)) {
    case 0:
        bytes_printf(
            text, "CURVEPOLYGON(COMPOUNDCURVE(CONICARC(%d %d,%d 9,%d %d,%d),(%d %d,%d %d)))", at[0],
            at[1], at[2], at[0] + width, at[1], height, at[0] + width, at[1], at[0], at[1]);
        break;
    case 1:
        bytes_printf(text, "POLYGON((%d %d,%d %d,%d %d))", at[0], at[1], at[2], at[3], at[4],
                     at[5]);
        break;
    case 2:
    case 3:
        bytes_printf(text, "POLYGON((%d %d,%d %d,%d %d,%d %d))", at[0], at[1], at[0] + width, at[1],
                     at[0] + width, at[1] + height, at[0], at[1] + height);
        break;
    default:
        bytes_printf(text, "ELLIPSE(%d %d,%d %d)", at[0] / 2, at[1] / 2, width, height);
    }
}

static bool tiles_agree_at(const Surveyors *surveyors, Table *table, Vec2 at)
{
    Position point = position_of_doubles(at);
    Leeway leeway = {1e-9, 1e-9, 0};
    Neighbours expected = survey_nearby(surveyors, 0, &point, HUGE_VAL, SIZE_MAX);

    for (size_t i = 0; i < expected.count; i++)
        expected.items[i].closest = ANY_PLACE;
    bool holds = table_has_zones_of(table, surveyors->maps[0], &point) &&
                 all_find_margin(surveyors, &point,
                                 zoning_margin(surveyors->zonings[0], &point, NULL), leeway) &&
                 all_find_nearby(surveyors, &point, HUGE_VAL, SIZE_MAX, &expected, leeway) &&
                 CHECK(table_nearest(table, surveyors->maps[0], &point, HUGE_VAL) ==
                       nearest_zone(surveyors->maps[0], &point, HUGE_VAL));

    vector_free(&expected);
    return holds;
}

static bool tiles_agree_on(Layer *layer, Random *random, const Vec2 *points, size_t count)
{
    Surveyors surveyors;
    Table table;
    Map map;

    map_build(&map, layer, options_default());
    bool holds = table_of_map(&table, &map, OVERLAP_LOWEST_ID, random);

    surveyors_open(&surveyors, &map, NULL, &table);
    for (size_t i = 0; holds && i < count; i++)
        holds = CHECK_THAT(tiles_agree_at(&surveyors, &table, points[i]), "at (%.17g, %.17g)",
                           points[i].x, points[i].y);
    surveyors_close(&surveyors);
    table_free(&table);
    map_free(&map);
    layer_free(layer);
    return holds;
}

static void tiles_of_conics_answer_as_their_map(void)
{
    for (unsigned round = 0; round < TILED_SCENES * run_rounds(); round++) {
        Random random = {scramble(scramble(run_seed()) + round)};
        Layer layer = {.naming = NAMING_IDS};
        Vec2 points[TILED_POINTS];
        Bytes text = {0};

        for (int count = roll(&random, 2, 4); count > 0; count--) {
            size_t start = text.count;

            write_part(&text, &random);
            shape_text_read(text.items + start, text.count - start, &layer);
            layer_end_row(&layer, 1 + (roll(&random, 0, 3) == 0), (Label){0});
            bytes_printf(&text, " as %d; ", (int)vector_last(&layer.ids));
        }
        for (size_t i = 0; i < TILED_POINTS; i++) {
            points[i].x = roll(&random, -16, 16) / 4.0;
            points[i].y = roll(&random, -16, 16) / 4.0;
        }
        bool holds = CHECK_THAT(tiles_agree_on(&layer, &random, points, TILED_POINTS),
                                "PTLOC_SEED=%u, round %u: %.*s", run_seed(), round, (int)text.count,
                                text.items);

        vector_free(&text);
        if (!holds)
            return;
    }
}

#endif
