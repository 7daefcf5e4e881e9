/* Maps on the sphere whose areas, defects, distances and errors are known beforehand. */
#include <stdio.h>

#include "map/defects.h"
#include "map/verify.h"
#include "subdivision/export/self_intersections.h"
#include "support/check.h"
#include "support/maps.h"
#include "support/zonings.h"
#include "surface/sphere/chart.h"

#define DEGREE (M_PI / 180)
#define STERADIAN (EARTH_RADIUS * EARTH_RADIUS)

/* The shapes stand between semicolons, and get the ids 1, 2 and so on. */
static void build_under(Map *map, const char *shapes, Overlap overlap)
{
    Options options = options_default();
    Layer layer = {0};

    for (size_t length; *shapes; shapes += length + (shapes[length] != 0)) {
        length = strcspn(shapes, ";");
        add_shape(&layer, "%.*s", (int)length, shapes);
    }
    options.surface = SPHERE_SURFACE;
    options.overlap = overlap;
    map_build(map, &layer, options);
    layer_free(&layer);
    map_verify(map);
}

static void build(Map *map, const char *shapes)
{
    build_under(map, shapes, OVERLAP_LOWEST_ID);
}

/* The id of the zone within some metres, or 0. */
static uint32_t id_near(const Map *map, double longitude, double latitude, double metres)
{
    Position point = position_of_doubles((Vec2){longitude, latitude});

    return map_place(map, &point) ? nearest_zone(map, &point, metres) + 1 : 0;
}

static void expect_area(const char *shape, double steradians, double share)
{
    double area = 0;
    CellView view;
    Map map;

    build(&map, shape);
    cell_view_open(&view, &map.subdivision);
    for (uint32_t face = 1; face < arrangement_size(&view.cells->arrangement, CELL_FACE); face++) {
        if (covers_get(&view.cells->covers, face_cell(face)) != EMPTY_SET)
            area += cell_view_face_area(&view, face);
    }
    CHECK_THAT(fabs(area / (steradians * STERADIAN) - 1) < share, "%s has %.17g, not %.17g", shape,
               area, steradians * STERADIAN);
    cell_view_close(&view);
    map_free(&map);
}

/* Of a square with its corners on a parallel, that many degrees from a pole. */
static double polar_square(double degrees)
{
    return 8 * atan(pow(tan(degrees * DEGREE / 2), 2));
}

static void areas_have_their_closed_forms(void)
{
    expect_area("POLYGON((0 0, 90 0, 0 90))", M_PI / 2, 1e-14);
    expect_area("POLYGON((170 0, -160 0, 33 -90))", 30 * DEGREE, 1e-14);
    expect_area("POLYGON((0 90, 100 0, 0 -90, -100 0))", 400 * DEGREE, 1e-14);
    expect_area("POLYGON((180 90, 100 0, 180 -90, -100 0))", 320 * DEGREE, 1e-14);
    expect_area("POLYGON((0 0, 120 0, 240 0))", 2 * M_PI, 1e-14);
    expect_area("POLYGON((10 60, 100 60, 190 60, 280 60))", polar_square(30), 1e-13);
    expect_area("POLYGON((0 -1, 90 -1, 180 -1, -90 -1))", polar_square(89), 1e-13);
    expect_area("POLYGON((0 0, 120 0, 240 0), (0 60, 90 60, 180 60, 270 60))",
                2 * M_PI - polar_square(30), 1e-13);
    expect_area("POLYGON((-180 -90, -180 -60, -90 -60, 0 -60, 90 -60, 180 -60, 180 -90))",
                polar_square(30), 1e-13);
}

static void small_areas_keep_their_digits(void)
{
    const double side = 0x1p-17; /* in degrees: most of a metre */
    char shape[256];

    for (int latitude = -80; latitude <= 80; latitude += 40) {
        snprintf(shape, sizeof(shape), "POLYGON((%.17g %d, %.17g %d, 180 %.17g))", 180 - side,
                 latitude, 180 + side, latitude, latitude + side);
        expect_area(shape, pow(side * DEGREE, 2) * cos(latitude * DEGREE), 1e-5);
    }
    for (int pole = -1; pole <= 1; pole += 2) {
        double latitude = pole * (90 - 1000 * side);

        snprintf(shape, sizeof(shape), "POLYGON((10 %.17g, 100 %.17g, 190 %.17g, 280 %.17g))",
                 latitude, latitude, latitude, latitude);
        expect_area(shape, polar_square(1000 * side), 1e-6);
    }
}

static void corners_keep_their_degrees(void)
{
    const Vec2 expected[] = {{-180, -90}, {-180, 1.1}, {-174, 0.1}, {0, 7}, {33.3, 89.9}};
    CellView view;
    Map map;

    build(&map, "LINESTRING(5 -90, 180 1.1, 186 0.1);MULTIPOINT(-360 7, 33.3 89.9)");
    cell_view_open(&view, &map.subdivision);
    const Vec2s *places = &view.cells->arrangement.vertices.rounded;

    for (size_t i = 0; CHECK(places->count == COUNT_OF(expected)) && i < places->count; i++)
        CHECK(vec2_equal(places->items[i], expected[i]));
    cell_view_close(&view);
    map_free(&map);
}

static void the_smaller_zone_can_win(void)
{
    Map map;

    /* In square degrees the second would be the larger. */
    build_under(&map,
                "POLYGON((170 85, -170 85, -170 20, 170 20));"
                "POLYGON((0 80, 90 80, 180 80, 270 80))",
                OVERLAP_SMALLEST_AREA);
    CHECK(id_near(&map, 180, 83, 0) == 2);
    CHECK(id_near(&map, 180, 50, 0) == 1);
    map_free(&map);
}

static void expect_defects(const char *shapes, int gaps, int overlaps, size_t found_count)
{
    int found[3] = {0};
    SelfIntersections self_intersections = {0};
    Rings rings = {0};
    CellView view;
    Map map;

    build(&map, shapes);
    cell_view_open(&view, &map.subdivision);
    for (uint32_t face = 1; face < arrangement_size(&view.cells->arrangement, CELL_FACE); face++) {
        Position inside = {.at = point_inside_face(&map, &view, face, &rings)};

        found[face_defect(&view, face)]++;
        map_place(&map, &inside);
        Cell cell =
            arrangement_visible_cell(&map.subdivision.arrangement, map_locate_cell(&map, &inside));

        CHECK_THAT(cell.kind == CELL_FACE && cell.index == face, "%s: no point in face %u", shapes,
                   face);
    }
    self_intersections_find(&self_intersections, &map.subdivision);
    CHECK_THAT(found[FACE_GAP] == gaps && found[FACE_OVERLAP] == overlaps &&
                   self_intersections.count == found_count,
               "%s has %d gaps, %d overlaps and %zu kinks", shapes, found[FACE_GAP],
               found[FACE_OVERLAP], self_intersections.count);
    vector_free(&self_intersections);
    rings_free(&rings);
    cell_view_close(&view);
    map_free(&map);
}

static void gaps_and_overlaps_ignore_the_seam(void)
{
    expect_defects("POINT(180 0)", 0, 0, 0);
    expect_defects("POLYGON((170 0, -170 0, 180 10))", 0, 0, 0);
    expect_defects("POLYGON((170 0, 180 0, 180 10));POLYGON((-170 0, -180 0, -180 10))", 0, 0, 0);
    expect_defects("POLYGON((170 0, -175 0, 180 10));POLYGON((175 1, -170 1, 180 20))", 0, 1, 0);
    expect_defects("POLYGON((160 -9, -160 -9, 180 30), (175 0, -175 0, 180 5))", 1, 0, 0);
    expect_defects("POLYGON((0 60, 120 60, 240 60), (0 85, 120 85, 240 85))", 1, 0, 0);
    expect_defects("POLYGON((0 -60, 120 -60, 240 -60));POLYGON((9 -85, 99 -85, 222 -85))", 0, 1, 0);
    expect_defects("POLYGON((0 60, 120 60, 240 60));POLYGON((0 -60, 120 -60, 240 -60))", 0, 0, 0);
    expect_defects("POLYGON((0 90, 0 0, 120 0));POLYGON((0 90, 120 0, 240 0));"
                   "POLYGON((0 -90, 0 0, 120 0));POLYGON((0 -90, 120 0, 240 0));"
                   "POLYGON((0 -90, 240 0, 0 0))",
                   1, 0, 0);
    expect_defects("LINESTRING(179.99999999999997 0, -170 0, -170 10, 179.99999999999997 0)", 1, 0,
                   0);
}

static void only_one_half_is_inside_a_great_circle(void)
{
    expect_defects("POLYGON((0 0, 120 0, 240 0))", 0, 0, 0);
    expect_defects("POLYGON((0 -1e-6, 120 -1e-6, 240 -1e-6))", 0, 0, 0);
    expect_defects("POLYGON((0 -2e-7, 120 -2e-7, 240 -2e-7))", 0, 0, 0);
    expect_defects("POLYGON((0 90, 0 0, 0 -90, -180 0))", 0, 0, 0);
    expect_defects("POLYGON((0 90, 0 0, 0 -90, 180 0))", 1, 0, 0);
    expect_defects("POLYGON((-10 30, -10 -30, 170 -30, 170 30))", 1, 0, 0);
    expect_defects("POLYGON((-10 30, -10 -30, -190 -30, -190 30))", 0, 0, 0);
    expect_defects("POLYGON((0 0, 120 0, 240 0), (0 60, 120 60, 240 60))", 1, 0, 0);
    expect_defects("LINESTRING(0 0, 120 0, 240 0, 0 0)", 1, 0, 0);
}

static void self_intersections_ignore_the_seam(void)
{
    expect_defects("POLYGON((170 -5, -170 5, -170 -5, 170 5))", 0, 0, 1);
    expect_defects("POLYGON((0 80, 180 80, 90 80, 270 80))", 0, 0, 1);
    expect_defects("POLYGON((170 0, 180 0, -180 0, -170 0, 180 10))", 0, 0, 0);
    expect_defects("POLYGON((0 60, 0 90, 90 90, 90 60))", 0, 0, 0);
    expect_defects("POLYGON((0 80, 180 80, 90 70))", 0, 0, 0);
    expect_defects("MULTIPOLYGON(((170 0, 180 0, 180 10)), ((-170 0, -180 0, -180 10)))", 0, 0, 0);
    expect_defects("POLYGON((170 0, -170 0, 175 0, 170 10))", 0, 0, 2);
}

static void distances_are_in_metres(void)
{
    const double degree = EARTH_RADIUS * DEGREE;
    Map map;

    build(&map, "POINT(-179 0);POINT(179 0);LINESTRING(0 -10, 0 10);POINT(77 90)");
    CHECK(id_near(&map, 180, 0, HUGE_VAL) == 1);
    CHECK(id_near(&map, 179.999, 0, HUGE_VAL) == 2);
    CHECK(id_near(&map, 3, 0, 3 * degree + 1e-6) == 3);
    CHECK(id_near(&map, 3, 0, 3 * degree - 1e-6) == 0);
    CHECK(id_near(&map, -120, 88, 2 * degree + 1e-6) == 4);
    CHECK(id_near(&map, -120, 88, 2 * degree - 1e-6) == 0);
    CHECK(id_near(&map, 0, 5, 0) == 3);
    map_free(&map);
    build(&map, "POINT(30 40)");
    CHECK(id_near(&map, -150, -40, 180 * degree + 1e-6) == 1);
    CHECK(id_near(&map, -150, -40, 180 * degree - 1e-5) == 0);
    CHECK(id_near(&map, -150, -40, DBL_MAX) == 1);
    map_free(&map);
}

static void a_query_well_past_a_pole_is_nowhere(void)
{
    const Vec2 points[] = {{0, 90.000001}, {0, 90.00002}, {NAN, 85},
                           {725, 85},      {0, -91},      {HUGE_VAL, 85}};
    uint32_t zones[COUNT_OF(points)];
    Map map;

    build(&map, "POLYGON((0 60, 120 60, 240 60))");
    winning_zones(&map, points, COUNT_OF(points), zones);
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        CHECK(zones[i] == (i % 3 == 0 ? 0 : NONE));
        CHECK(id_near(&map, points[i].x, points[i].y, HUGE_VAL) == (i % 3 == 0));
    }
    map_free(&map);
}

static void try_building(void *shapes)
{
    Map map;

    build(&map, *(const char **)shapes);
    map_free(&map);
}

static void expect_error(const char *shapes, Fault fault, const char *words)
{
    Outcome outcome = host_try(try_building, &shapes);

    CHECK_THAT(outcome.ending == ENDED_BY_FAULT && outcome.fault == fault &&
                   strstr(outcome.message, words),
               "%s gives \"%s\"", shapes, outcome.message);
}

static void errors_name_their_cause(void)
{
    expect_error("POINT(0 0);LINESTRING(0 0, 180 0)", FAULT_ARGUMENT,
                 "zone 2 has an edge between the antipodes (0, 0) and (180, 0)");
    expect_error("LINESTRING(5 90, 7 -90)", FAULT_ARGUMENT, "antipodes (5, 90) and (7, -90)");
    expect_error("POLYGON((10.1 20.3, 50 0, -169.9 -20.3))", FAULT_ARGUMENT,
                 "antipodes (-169.9, -20.3) and (10.1, 20.3)");
    expect_error("LINESTRING(0.1 89.9, 180.1 -89.9)", FAULT_ARGUMENT, "antipodes");
    expect_error("POLYGON((-180 -90, 180 -90, 180 90, -180 90))", FAULT_ARGUMENT, "antipodes");
    expect_error("POINT(48 120)", FAULT_ARGUMENT, "(48, 120), whose latitude is past a pole");
    expect_error("POINT(0 -90.0000100000001)", FAULT_ARGUMENT, "(0, -90.0000100000001)");
    expect_error("CIRCULARSTRING(0 0, 1 1, 2 0)", FAULT_UNSUPPORTED, "curves");
    expect_error("RAY(0 0, 1 1)", FAULT_UNSUPPORTED, "RAY");
}

int main(void)
{
    RUN(areas_have_their_closed_forms);
    RUN(small_areas_keep_their_digits);
    RUN(corners_keep_their_degrees);
    RUN(the_smaller_zone_can_win);
    RUN(gaps_and_overlaps_ignore_the_seam);
    RUN(only_one_half_is_inside_a_great_circle);
    RUN(self_intersections_ignore_the_seam);
    RUN(distances_are_in_metres);
    RUN(a_query_well_past_a_pole_is_nowhere);
    RUN(errors_name_their_cause);
    return tests_status();
}
