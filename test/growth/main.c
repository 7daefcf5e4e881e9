/*
 * How work and space grow on hard maps. Each is built at two sizes, one eight times the other.
 * Linear work then grows 8 times, n log n about 10 times, n log^2 n about 13, and quadratic
 * work 64. PTLOC_VERBOSE prints each ratio.
 */
#include <stdio.h>
#include <stdlib.h>

#include "growth/steps.h"
#include "support/check.h"
#include "support/hard_maps.h"
#include "support/zonings.h"

static const int SIZES[2] = {1000, 8000};

#define BUILD_GROWTH_MAX 13.0
#define MAP_GROWTH_MAX 11.0 /* nested zones take n log n space */
#define INDEX_GROWTH_MAX 9.25

/* A logarithm grows 1.3 times, and its square 1.7. A square root would grow 2.8 times. */
#define QUERY_GROWTH_MAX 2.0

typedef struct HardMap {
    const char *name;
    Maker make;
} HardMap;

static const HardMap HARD_MAPS[] = {{"fan", hard_fan},
                                    {"slivers", hard_slivers},
                                    {"dashes", hard_dashes},
                                    {"halves", hard_halves},
                                    {"speck", hard_speck},
                                    {"nested squares", hard_nested_squares},
                                    {"overlapping lines", hard_overlapping_lines},
                                    {"pencil", hard_pencil},
                                    {"spokes", hard_spokes},
                                    {"hatching", hard_hatching},
                                    {"strait", hard_strait},
                                    {"rough coast", hard_rough_coast}};

static double growth(const size_t figures[2])
{
    return (double)figures[1] / (double)figures[0];
}

static void check_growth(const char *map, const char *work, const char *unit,
                         const size_t figures[2], double most)
{
    if (getenv("PTLOC_VERBOSE"))
        printf("# %s, %s: %s grow %.2f times\n", map, work, unit, growth(figures));
    CHECK_THAT(growth(figures) < most, "%s, %s: %zu %s, then %zu", map, work, figures[0], unit,
               figures[1]);
}

/* Neither loop checks for interrupts, and the second hides its work in the C library. */
static void quadratic_work_is_noticed(void)
{
    size_t in_loop[2];
    size_t in_library[2];

    for (int size = 0; size < 2; size++) {
        Indexes list = {0};
        volatile uint32_t sum = 0;

        vector_fill_zero(&list, (size_t)SIZES[size]);
        size_t start = steps_taken;

        for (size_t i = 0; i < list.count; i++) {
            for (size_t j = 0; j < i; j++)
                sum += list.items[j];
        }
        in_loop[size] = steps_taken - start;
        start = steps_taken;
        for (size_t i = 1; i < list.count; i++)
            memmove(list.items + 1, list.items, i * sizeof(*list.items));
        in_library[size] = steps_taken - start;
        vector_free(&list);
    }
    CHECK(growth(in_loop) > 4 * BUILD_GROWTH_MAX);
    CHECK(growth(in_library) > 4 * BUILD_GROWTH_MAX);
}

/* Builds a whole map at both sizes, and checks the growth of that. The caller frees the maps. */
static void build_both(Map maps[2], HardMap hard, Options options)
{
    size_t steps[2];
    size_t bytes[2];

    for (int size = 0; size < 2; size++) {
        Layer layer = {0};

        hard.make(&layer, SIZES[size]);
        size_t start = steps_taken;

        map_build(&maps[size], &layer, options);
        steps[size] = steps_taken - start;
        bytes[size] = stored_size(&maps[size], EXTENT_WHOLE);
        layer_free(&layer);
    }
    check_growth(hard.name, "the map", "steps", steps, BUILD_GROWTH_MAX);
    check_growth(hard.name, "the map", "bytes", bytes, MAP_GROWTH_MAX);
}

/* The steps to locate a point beside each of 500 edges. */
static size_t steps_to_locate(const Map *map)
{
    const Arrangement *arrangement = &map->subdivision.arrangement;
    const Spans *edges = &arrangement->dcel.edges;
    size_t steps = 0;

    for (size_t i = 0; i < 500; i++) {
        Vec2 a = midpoint_rounded(&arrangement->vertices, edges->items[i * edges->count / 500]);
        Vec2 b = midpoint_rounded(&arrangement->vertices, edges->items[i * edges->count / 500 + 1]);
        Position point = position_of_doubles((Vec2){0.7 * a.x + 0.3 * b.x, 0.7 * a.y + 0.3 * b.y});
        size_t start = steps_taken;

        map_locate_cell(map, &point);
        steps += steps_taken - start;
    }
    return steps;
}

/* Gives both maps an index in place of their own, and returns the larger one's size. */
static size_t index_both(Map maps[2], const char *name, const Method *method)
{
    bool walks = method == &LANDMARKS_METHOD || method == &TRIANGULATION_METHOD;
    /* A grid spends more or less of a linear allowance, so it is weighed together with its map. */
    bool is_grid = method == &AUTO_METHOD;
    size_t steps[2];
    size_t bytes[2];
    size_t query_steps[2];

    for (int size = 0; size < 2; size++) {
        size_t start = steps_taken;

        vector_free(&maps[size].index);
        maps[size].options.method = method;
        map_build_index(&maps[size]);
        steps[size] = steps_taken - start;
        bytes[size] = is_grid ? stored_size(&maps[size], EXTENT_WHOLE) : maps[size].index.count;
        query_steps[size] = walks ? 0 : steps_to_locate(&maps[size]);
    }
    check_growth(name, method->name, "steps", steps, BUILD_GROWTH_MAX);
    check_growth(name, method->name, "bytes", bytes, is_grid ? MAP_GROWTH_MAX : INDEX_GROWTH_MAX);
    if (!walks)
        check_growth(name, method->name, "steps a query", query_steps, QUERY_GROWTH_MAX);
    return stored_size(&maps[1], EXTENT_WHOLE);
}

static void every_method_grows_near_linearly(void)
{
    Options options = options_default();

    options.method = &NAIVE_METHOD;
    for (const HardMap *hard = HARD_MAPS; hard < HARD_MAPS + COUNT_OF(HARD_MAPS); hard++) {
        size_t under_auto = 0;
        size_t under_ric = 0;
        Map maps[2];

        build_both(maps, *hard, options);
        for (const Method *const *method = METHODS; *method; method++) {
            size_t bytes = (*method)->build ? index_both(maps, hard->name, *method) : 0;

            under_auto = *method == &AUTO_METHOD ? bytes : under_auto;
            under_ric = *method == &RIC_METHOD ? bytes : under_ric;
        }
        CHECK_THAT(2 * under_auto < 3 * under_ric, "%s: %zu bytes, but %zu under ric", hard->name,
                   under_auto, under_ric);
        map_free(&maps[0]);
        map_free(&maps[1]);
    }
}

static void sites_on_circle(Layer *layer, int count)
{
    for (int i = 0; i < count; i++)
        add_shape(layer, "POINT(%.17g %.17g)", cos(6.283 * i / count), sin(6.283 * i / count));
}

static void sites_on_wheel(Layer *layer, int count)
{
    add_shape(layer, "POINT(0 0)");
    sites_on_circle(layer, count);
}

static void sites_on_two_lines(Layer *layer, int count)
{
    for (int i = 0; i < count; i++)
        add_shape(layer, "POINT(%d %d)", i % 2 ? i : 0, i % 2 ? 0 : i + count);
}

static void sites_on_lattice(Layer *layer, int count)
{
    for (int i = 0, side = (int)sqrt(count); i < count; i++)
        add_shape(layer, "POINT(%d %d)", i % side, i / side);
}

/* Each circle crosses its two neighbours. */
static void chain_of_circles(Layer *layer, int count)
{
    for (int i = 0; i < count; i++)
        add_shape(layer, "ELLIPSE(%d %d, 2 2)", 3 * i, i % 2);
}

static void fan_of_rays(Layer *layer, int count)
{
    for (int i = 0; i < count; i++)
        add_shape(layer, "RAY(0 0,%d %d)", i - count / 2, count);
}

/*
 * Each of these triangles has a corner at the north pole, and together they go all the way
 * round.
 */
static void polar_fan(Layer *layer, int count)
{
    for (int i = 0; i < count; i++)
        add_shape(layer, "POLYGON((0 90,%.17g 60,%.17g 60))", 360.0 * i / count,
                  360.0 * (i + 1) / count);
}

static void across_the_seam(Layer *layer, int count)
{
    for (int i = 0; i < count; i++)
        add_shape(layer, "LINESTRING(170 %.17g,-170 %.17g)", 60.0 * i / count, 60.0 * i / count);
}

static void concentric_circles(Layer *layer, int count)
{
    for (int i = 1; i <= count; i++)
        add_shape(layer, "ELLIPSE(0 0,%d %d)", i, i);
}

static void crossing_circles(Layer *layer, int count)
{
    for (int i = 0; i < count / 4; i++)
        add_shape(layer, "ELLIPSE(%.17g %.17g,2 2)", cos(i), sin(1.7 * i));
}

static void crossing_segments(Layer *layer, int count)
{
    for (int i = 0; i < count; i++)
        add_shape(layer, "LINESTRING(0 %d,1 %d)", i, -i * i);
}

static void one_shape_repeated(Layer *layer, int count)
{
    for (int i = 0; i < count; i++)
        add_shape(layer, "POLYGON((0 0,4 0,4 4,2 1,0 4))");
}

static void many_rectangles(Layer *layer, int count)
{
    hard_collinear_rectangles(layer, 4 * count);
}

static void every_kind_of_map_grows_near_linearly(void)
{
    static const struct {
        HardMap hard;
        const Surface *surface;
        Overlap overlap;
    } cases[] = {{{"sites on a circle", sites_on_circle}, &VORONOI_SURFACE, OVERLAP_LOWEST_ID},
                 {{"sites on a wheel", sites_on_wheel}, &VORONOI_SURFACE, OVERLAP_LOWEST_ID},
                 {{"sites on two lines", sites_on_two_lines}, &VORONOI_SURFACE, OVERLAP_LOWEST_ID},
                 {{"sites on a lattice", sites_on_lattice}, &VORONOI_SURFACE, OVERLAP_LOWEST_ID},
                 {{"circles", chain_of_circles}, &PLANE_SURFACE, OVERLAP_LOWEST_ID},
                 {{"rays", fan_of_rays}, &PLANE_SURFACE, OVERLAP_LOWEST_ID},
                 {{"squares by area", hard_nested_squares}, &PLANE_SURFACE, OVERLAP_SMALLEST_AREA},
                 {{"polar fan", polar_fan}, &SPHERE_SURFACE, OVERLAP_SMALLEST_AREA},
                 {{"across the seam", across_the_seam}, &SPHERE_SURFACE, OVERLAP_LOWEST_ID},
                 {{"buffers", hard_buffers}, &PLANE_SURFACE, OVERLAP_LOWEST_ID},
                 {{"buffers by area", hard_buffers}, &SPHERE_SURFACE, OVERLAP_SMALLEST_AREA},
                 {{"crossing circles", crossing_circles}, &PLANE_SURFACE, OVERLAP_LOWEST_ID},
                 {{"concentric circles", concentric_circles}, &PLANE_SURFACE, OVERLAP_LOWEST_ID},
                 {{"crossing segments", crossing_segments}, &PLANE_SURFACE, OVERLAP_LOWEST_ID},
                 {{"one shape repeated", one_shape_repeated}, &PLANE_SURFACE, OVERLAP_LOWEST_ID},
                 {{"collinear rectangles", many_rectangles}, &PLANE_SURFACE, OVERLAP_LOWEST_ID}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Options options = options_default();
        Map maps[2];

        options.surface = *cases[i].surface;
        options.overlap = cases[i].overlap;
        build_both(maps, cases[i].hard, options);
        map_free(&maps[0]);
        map_free(&maps[1]);
    }
}

/* On the sphere, cosines would not tell these points apart, and a search would visit them all. */
static void the_search_for_the_nearest_zone_stays_local(void)
{
    const double step = 1e-8;

    for (const Surface *const *surface = SURFACES; *surface; surface++) {
        size_t steps[2] = {0, 0};

        for (int size = 0; size < 2; size++) {
            int side = (int)sqrt(SIZES[size]);
            Options options = options_default();
            Layer layer = {0};
            Map map;

            for (int i = 0; i < side * side; i++) {
                int row = i / side;

                add_shape(&layer, "POINT(%.17g %.17g)", 10 + i % side * step, 50 + row * step);
            }
            options.surface = **surface;
            if (options.surface.type->periods == 2)
                options_set(&options, "period", "[100, 100]");
            map_build(&map, &layer, options);
            for (int query = 0; query < 30; query++) {
                int i = query * side / 30;
                Position point =
                    position_of_doubles((Vec2){10 + (i + 0.3) * step, 50 + (i - 0.3) * step});
                size_t start = steps_taken;

                CHECK(map_place(&map, &point) &&
                      nearest_zone(&map, &point, HUGE_VAL) == (uint32_t)(i * side + i));
                steps[size] += steps_taken - start;
            }
            map_free(&map);
            layer_free(&layer);
        }
        check_growth((*surface)->type->noun, "nearest", "steps a query", steps, QUERY_GROWTH_MAX);
    }
}

/* From afar all distances round to one double, and a search would measure every edge. */
static void a_far_point_costs_no_more_on_a_larger_map(void)
{
    const Vec2 far[] = {{-3.4e38, -3.4e38}, {1e300, 3e299}, {1e17, -1e18}};
    size_t steps[2] = {0, 0};

    for (int size = 0; size < 2; size++) {
        int side = (int)sqrt(SIZES[size]);
        int corners[] = {0, side * side - 1, side - 1};
        Layer layer = {0};
        Map map;

        for (int i = 0; i < side * side; i++)
            add_shape(&layer, "POINT(%d %d)", i % side, i / side);
        build_map(&map, &layer, &AUTO_METHOD);
        for (size_t i = 0; i < COUNT_OF(far); i++) {
            size_t start = steps_taken;

            CHECK(nearest_zone(&map, &(Position){.at = far[i]}, HUGE_VAL) == (uint32_t)corners[i]);
            steps[size] += steps_taken - start;
        }
        map_free(&map);
    }
    check_growth("far points", "nearest", "steps a query", steps, QUERY_GROWTH_MAX);
}

int main(void)
{
    RUN(quadratic_work_is_noticed);
    RUN(every_method_grows_near_linearly);
    RUN(every_kind_of_map_grows_near_linearly);
    RUN(the_search_for_the_nearest_zone_stays_local);
    RUN(a_far_point_costs_no_more_on_a_larger_map);
    return tests_status();
}
