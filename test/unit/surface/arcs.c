/* Maps with curved edges whose cells, areas, distances and pictures are known. */
#include "format/svg.h"
#include "map/verify.h"
#include "subdivision/export/cell_view.h"
#include "subdivision/export/self_intersections.h"
#include "support/check.h"
#include "support/maps.h"
#include "support/zonings.h"

/* The shapes of the zones from 1, between semicolons. */
static void build_with(Map *map, const char *shapes, Overlap overlap)
{
    Options options = options_default();
    Layer layer = {0};

    for (size_t length; *shapes; shapes += length + (shapes[length] == ';')) {
        length = strcspn(shapes, ";");
        add_shape(&layer, "%.*s", (int)length, shapes);
    }
    options.overlap = overlap;
    map_build(map, &layer, options);
    map_verify(map);
    layer_free(&layer);
}

static void check_cells(const char *shapes, uint32_t vertices, uint32_t edges, uint32_t faces)
{
    Map map;

    build_with(&map, shapes, OVERLAP_LOWEST_ID);
    const Arrangement *arrangement = &map.subdivision.arrangement;
    uint32_t counts[] = {arrangement_visible_count(arrangement, CELL_VERTEX),
                         arrangement_visible_count(arrangement, CELL_EDGE),
                         arrangement_visible_count(arrangement, CELL_FACE)};

    CHECK_THAT(counts[0] == vertices && counts[1] == edges && counts[2] == faces,
               "%s has %u vertices, %u edges and %u faces", shapes, counts[0], counts[1],
               counts[2]);
    map_free(&map);
}

static void vertices_are_ends_vertical_tangents_and_intersections(void)
{
    check_cells("ELLIPSE(0 0, 2 1)", 2, 2, 2);
    check_cells("CIRCULARSTRING(0 1, 0 -1, 0 1)", 3, 3, 2);
    check_cells("ELLIPSE(0 0, 1 1); CIRCULARSTRING(0 1, 1 0, 0 -1)", 4, 4, 2);
    check_cells("ELLIPSE(0 0, 1 1); ELLIPSE(0 2, 1 1)", 5, 6, 3);
    check_cells("ELLIPSE(0 0, 2 2); ELLIPSE(1 0, 1 1)", 3, 4, 3);
    check_cells("ELLIPSE(0 0, 2 1); ELLIPSE(0 0, 1 2)", 8, 12, 6);
    check_cells("ELLIPSE(0 0, 1 1); LINE(0 1, 1 1); LINE(1 0, 1 1)", 4, 9, 6);
    check_cells("CONICARC(-1 1, 0 -1, 1 1, 1); ELLIPSE(0 0.5, 0.5 0.5)", 5, 5, 2);
    check_cells("CIRCULARSTRING(0 0, 2 2, 1 1)", 3, 2, 1);
    check_cells("ELLIPSE(0 0, 0 1); ELLIPSE(5 5, 0 0)", 3, 1, 1);
}

static void a_segment_may_end_at_a_fraction_with_a_vertical_tangent(void)
{
    check_cells("ELLIPSE(0 0, 1/3 1/3); LINESTRING(1/3 0, 0 1)", 4, 5, 3);
    check_cells("ELLIPSE(0 0, 1/3 1/3); LINESTRING(-1/3 0, 1/3 0); LINESTRING(0 -1, 0 1)", 7, 10,
                5);
    check_cells("ELLIPSE(0 0, 1/3 1/3); ELLIPSE(0 0, 1/3 0)", 2, 3, 3);
}

static void check_area(const char *shapes, uint32_t face, double expected)
{
    CellView view;
    Map map;

    build_with(&map, shapes, OVERLAP_LOWEST_ID);
    cell_view_open(&view, &map.subdivision);
    double area = cell_view_face_area(&view, face);

    CHECK_THAT(fabs(area / expected - 1) < 1e-10, "%s has the area %.17g", shapes, area);
    CHECK(cell_view_face_rings(&view, face) && view.rings.rings.count == 1);
    cell_view_close(&view);
    map_free(&map);
}

static void areas_match_closed_forms(void)
{
    check_area("ELLIPSE(500000 4649776, 3 2)", 1, 6 * M_PI);
    check_area("ELLIPSE(0 0, 1 1); ELLIPSE(1 0, 1 1)", 2, 2 * M_PI / 3 - sqrt(3) / 2);
    check_area("ELLIPSE(0 0, 1e200 1e-200)", 1, M_PI);
    check_area("ELLIPSE(1 1, 1e-60 1)", 1, M_PI * 1e-60);
    check_area("CONICARC(-1 1, 0 -1, 1 1, 1); LINESTRING(-1 1, 1 1)", 1, 4.0 / 3);
    check_area("CONICARC(1 1, 8/5 2/5, 4 1/4, 5/4); LINESTRING(1 1, 4 1/4)", 1, 1.875 - log(4));
    check_area("CONICARC(0 0, 1 3, 4 1, 1e100); LINESTRING(0 0, 4 1)", 1, 5.5);
    check_area("CONICARC(0 0, 1 3, 4 0, 1e-100); LINESTRING(0 0, 4 0)", 1, 3 * M_PI * 1e-100);
}

static void check_distance(const char *shape, double x, double y, double expected)
{
    Position point = position_of_doubles((Vec2){x, y});
    Map map;

    build_with(&map, shape, OVERLAP_LOWEST_ID);
    double slack = fmin(1e-11 * (expected + fmax(fabs(x), fabs(y))), 1e-3 * expected);

    CHECK_THAT(nearest_zone(&map, &point, expected + slack) == 0 &&
                   nearest_zone(&map, &point, expected - slack) == NONE,
               "%s is not %.17g from (%g, %g)", shape, expected, x, y);
    map_free(&map);
}

static void distances_hold_for_thin_pointed_and_huge_arcs(void)
{
    check_distance("CIRCULARSTRING(-1 0, 1 0, -1 0)", 0, 0, 1);
    check_distance("ELLIPSE(0 0, 1e300 1e300)", 3e300, 4e300, 4e300);
    check_distance("ELLIPSE(0 0, 1e-300 1e-300)", 3e-300, 4e-300, 4e-300);
    check_distance("ELLIPSE(0 0, 1e-300 1e-300)", 3e307, 4e307, 5e307);
    check_distance("ELLIPSE(1 1, 1e-60 1)", 1, 3, 1);
    check_distance("CONICARC(0 0, 1 3, 4 1, 1e100)", 1, 4, 1);
    check_distance("CONICARC(0 0, 1 3, 4 1, 1e-100)", 1, 4.5, sqrt(17));
    check_distance("CONICARC(0 0, 1e-30 1e12, 2e-30 0, 1e-12)", 0, 2, 1);
    check_distance("CIRCULARSTRING(-1 0, 0 1e-200, 1 0)", 0.5, 1, 1);

    /* Inside a narrow parabola, whose two sides are nearest at nearly the same parameter. */
    for (int side = -1; side <= 1; side += 2) {
        double x = side * 1e-5;

        check_distance("CONICARC(-0.001 1, 0 -1, 0.001 1, 1)", x - side * 20e-7, 1e-4 + 1e-7,
                       1e-7 * sqrt(401));
    }
}

static void distances_do_not_depend_on_the_size_of_the_arc(void)
{
    check_distance("CIRCULARSTRING(0 0, 0.3 0.9, 0.1 0.3)", 0.5, -1, 2.5 / sqrt(10));
    check_distance("ELLIPSE(3e20 4e20, 5e20 5e20)", -3, -4, 5);
    check_distance("ELLIPSE(0 1e30, 2e30 1e30)", 7, -0.25, 0.25);
    check_distance("ELLIPSE(1e300 0, 1e300 3e299)", -1e-300, 0, 1e-300);

    /* The parabola y = x^2, out to 2^40, from points on its normal at (1, 1) and on its axis. */
    const char *parabola =
        "CONICARC(-1099511627776 1208925819614629174706176, "
        "0 -1208925819614629174706176, 1099511627776 1208925819614629174706176, 1)";

    check_distance(parabola, 3, 0, sqrt(5));
    check_distance(parabola, 0, 2.5, 1.5);
}

static void distances_hold_at_centres_of_curvature(void)
{
    check_distance("CIRCULARSTRING(3 4, -4 3, 0 -5)", 0, 0, 5);
    check_distance("CIRCULARSTRING(-1 0, 1 0, -1 0)", 3e-9, 4e-9, 1 - 5e-9);
    check_distance("CURVEPOLYGON(ELLIPSE(0 0, 9 9), ELLIPSE(0 0, 1.000000001 1))", 0, 0, 1);
    check_distance("CURVEPOLYGON(ELLIPSE(0 0, 9 9), ELLIPSE(0 0, 5 3))", 3.2, 0, 1.8);
    check_distance("CONICARC(-3 4, 0 25/4, 3 4, 4/5)", 0, 0, 5);
    check_distance("CONICARC(-1 1, 0 -1, 1 1, 1)", 0, 0.5, 0.5);
}

/* The double nearest to the square root of 2 exceeds it by 9.667e-17. */
static void a_point_beside_a_curve_is_not_within_no_distance(void)
{
    check_distance("CIRCULARSTRING(1 1, 1 -1, -1 -1)", M_SQRT2, 0, 9.667293313452913e-17);
    check_distance("CIRCULARSTRING(1 1, 1 -1, -1 -1)", 0, -M_SQRT2, 9.667293313452913e-17);
    check_distance("CONICARC(-1 1, 0 -1, 1 1, 1)", 0.5, 0.25 - 0x1p-55, 0x1p-55 / M_SQRT2);

    /* This distance is about 10^-600. */
    Position point = position_of_doubles((Vec2){1e-300, 0});
    Map map;

    build_with(&map, "ELLIPSE(0 1, 1 1)", OVERLAP_LOWEST_ID);
    CHECK(nearest_zone(&map, &point, 0) == NONE);
    CHECK(nearest_zone(&map, &point, DBL_TRUE_MIN) == 0);
    map_free(&map);
}

/* The ellipse is too large for doubles to place. Near x = 0 it is within 1e-18 of y = 0. */
static void a_huge_arc_ties_with_nothing(void)
{
    Map map;

    build_with(&map, "POINT(0 -2); ELLIPSE(0 1e20, 2e20 1e20); POINT(9 -2)", OVERLAP_LOWEST_ID);
    CHECK(nearest_zone(&map, &(Position){.at = {0, -1.000000001}}, HUGE_VAL) == 0);
    CHECK(nearest_zone(&map, &(Position){.at = {0, -0.999999999}}, HUGE_VAL) == 1);
    CHECK(nearest_zone(&map, &(Position){.at = {9, -0.999999999}}, HUGE_VAL) == 1);
    CHECK(nearest_zone(&map, &(Position){.at = {9, -1.000000001}}, HUGE_VAL) == 2);
    map_free(&map);
}

static void equal_distances_go_to_the_lowest_id(void)
{
    Position point = position_of_doubles((Vec2){0, 0});
    Map map;

    build_with(&map, "ELLIPSE(3 4, 2 2); ELLIPSE(-12 5, 10 10); ELLIPSE(0 -4, 9 1); POINT(3 0)",
               OVERLAP_LOWEST_ID);
    CHECK(nearest_zone(&map, &point, 3) == 0);
    map_free(&map);
}

static void the_smallest_area_wins(void)
{
    Map map;

    build_with(
        &map,
        "POLYGON((-1 -1, 1 -1, 1 1, -1 1)); ELLIPSE(0 0, 1.12 1.12); ELLIPSE(1 1, 1.13 1.13);"
        "ELLIPSE(-1 0, 0.56 2.24)",
        OVERLAP_SMALLEST_AREA);
    CHECK(id_at(&map, 0.5, 0.5) == 2);
    CHECK(id_at(&map, 0.9, 0.9) == 1);
    CHECK(id_at(&map, -0.9, 0) == 2);
    CHECK(id_at(&map, -0.9, 0.9) == 4);
    map_free(&map);
}

static void check_smallest(const char *shapes, int64_t id)
{
    Map map;

    build_with(&map, shapes, OVERLAP_SMALLEST_AREA);
    CHECK_THAT(id_at(&map, 0, 0) == id, "the wrong zone wins among %s", shapes);
    map_free(&map);
}

static void areas_beyond_the_range_of_doubles_are_ranked(void)
{
    check_smallest("ELLIPSE(0 0, 2e160 2e160); ELLIPSE(0 0, 1e160 3.99999e160)", 2);
    check_smallest("ELLIPSE(0 0, 2e-170 2e-170); ELLIPSE(0 0, 1e-170 3.99999e-170)", 2);

    /* A disc has pi / 4 of the area of the square around it, and more than a point has. */
    check_smallest("POLYGON((0 0, 2e200 0, 2e200 2e200, 0 2e200)); ELLIPSE(0 0, 1e200 1e200)", 2);
    check_smallest("ELLIPSE(0 0, 1e-200 1e-200); POLYGON((0 0, 3e-200 0, 3e-200 1e-200, 0 1e-200))",
                   2);
    check_smallest("ELLIPSE(0 0, 5e-324 5e-324); POINT(0 0)", 2);
}

/* Without ids the zones are the ring and the disc inside it, which meet at (r, 0). */
static void faces_beyond_the_range_of_doubles_are_ranked(void)
{
    for (int power = -700; power <= 700; power += 700) {
        double r = ldexp(1, power);
        Options options = options_default();
        Layer layer = {0};
        Map map;

        add_shape(&layer, "CURVEPOLYGON(ELLIPSE(0 0, %.17g %.17g), ELLIPSE(0 0, %.17g %.17g))", r,
                  r, 2 * r, 2 * r);
        layer.naming = NAMING_FACES;
        options.overlap = OVERLAP_SMALLEST_AREA;
        map_build(&map, &layer, options);
        CHECK(id_at(&map, 1.5 * r, 0) == 1 && id_at(&map, 0, 0) == 2 && id_at(&map, r, 0) == 2);
        map_free(&map);
        layer_free(&layer);
    }
}

static void a_ring_is_found_to_cross_or_touch_itself(void)
{
    SelfIntersections self_intersections = {0};
    Map map;

    build_with(
        &map,
        "ELLIPSE(0 0, 9 9); CURVEPOLYGON(CIRCULARSTRING(0 0, 0 2, 0 0));"
        "CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(-5 0, 0 5, 5 0), (5 0, 0 5, 0 7, -7 7, -5 0)));"
        "CURVEPOLYGON(CIRCULARSTRING(0 0, 4 0, 0 0), CIRCULARSTRING(0 0, 2 0, 0 0))",
        OVERLAP_LOWEST_ID);
    self_intersections_find(&self_intersections, &map.subdivision);
    CHECK(self_intersections.count == 1 && self_intersections.items[0].zone == 2 &&
          vec2_equal(self_intersections.items[0].at, (Vec2){0, 5}));
    vector_free(&self_intersections);
    map_free(&map);
}

static void a_flattened_ring_lies_on_its_ellipse(void)
{
    Bytes svg = {0};
    CellView view;
    Map map;

    build_with(&map, "ELLIPSE(1 2, 4 3)", OVERLAP_LOWEST_ID);
    cell_view_open(&view, &map.subdivision);
    CHECK(cell_view_face_rings(&view, 1) && view.rings.flat.points.count > 60);
    for (size_t i = 0; i < view.rings.flat.points.count; i++) {
        Vec2 at = view.rings.flat.points.items[i];

        CHECK(fabs(hypot((at.x - 1) / 4, (at.y - 2) / 3) - 1) < 1e-14);
    }
    svg_write(&svg, &map, NULL, NULL);
    vector_push(&svg, '\0');
    CHECK(strstr(svg.items, "<path") && strstr(svg.items, "</svg>"));
    vector_free(&svg);
    cell_view_close(&view);
    map_free(&map);
}

/* The middle of such a stretch is no double. */
static void a_stretch_of_three_ulps_is_tested_to_its_ends(void)
{
    Map map;

    build_with(&map, "CONICARC(4503599627370496 0, 4503599627370504 8, 4503599627370512 17, 1)",
               OVERLAP_LOWEST_ID);
    Curve arc = arrangement_curve(&map.subdivision.arrangement, 0);

    for (int left = 0; left < 13; left++) {
        for (int quarter = 0; quarter < 68; quarter++) {
            double xs[] = {0x1p52 + left, 0x1p52 + left + 3};
            int side = curve_side_of_level(&arc, xs[0], xs[1], quarter / 4.0);

            for (int i = 0; side != 0 && i < 2; i++)
                CHECK(curve_side(&arc, &(Position){.at = {xs[i], quarter / 4.0}}) == side);
        }
    }
    map_free(&map);
}

int main(void)
{
    RUN(vertices_are_ends_vertical_tangents_and_intersections);
    RUN(a_segment_may_end_at_a_fraction_with_a_vertical_tangent);
    RUN(areas_match_closed_forms);
    RUN(distances_hold_for_thin_pointed_and_huge_arcs);
    RUN(distances_do_not_depend_on_the_size_of_the_arc);
    RUN(distances_hold_at_centres_of_curvature);
    RUN(a_point_beside_a_curve_is_not_within_no_distance);
    RUN(a_huge_arc_ties_with_nothing);
    RUN(equal_distances_go_to_the_lowest_id);
    RUN(the_smallest_area_wins);
    RUN(areas_beyond_the_range_of_doubles_are_ranked);
    RUN(faces_beyond_the_range_of_doubles_are_ranked);
    RUN(a_ring_is_found_to_cross_or_touch_itself);
    RUN(a_flattened_ring_lies_on_its_ellipse);
    RUN(a_stretch_of_three_ulps_is_tested_to_its_ends);
    return tests_status();
}
