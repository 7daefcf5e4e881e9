/* The portable, AVX2 and AVX-512 paths give equal answers, as far as this processor has them. */
#include <stdio.h>

#include "base/random.h"
#include "index/grid/sketch_x86.h"
#include "support/check.h"
#include "support/maps.h"
#include "support/zonings.h"

#define POINT_COUNT 20011

static Random dice = {1};

static double share(void)
{
    return (double)(random_next(&dice) >> 11) * 0x1p-53;
}

/* Wiggly rings, crossing lines and dots, a fan that crowds the grid, and a speck. */
static void add_mixture(Layer *layer)
{
    for (int i = 0; i < 40; i++) {
        Vec2 centre = {share(), share()};

        for (int j = 0; j < 100; j++) {
            double radius = 0.05 + 0.01 * share();

            layer_add_point(layer,
                            position_of_doubles((Vec2){centre.x + radius * cos(0.0628 * j),
                                                       centre.y + radius * sin(0.0628 * j)}));
        }
        layer_end_part(layer, PART_POLYGON);
        add_shape(layer, "POINT(%.17g 0.5)", share());
        add_shape(layer, "LINESTRING(%.17g 0,%.17g 1)", share(), share());
    }
    for (int i = 0; i < 200; i++) {
        double side = 1e-12 * (i % 14);

        add_shape(layer, "POLYGON((2 0.5,2.1 %.17g,2.1 %.17g))", i / 200.0, (i + 1) / 200.0);
        add_shape(layer, "POLYGON((%.17g %.17g,%.17g 1.5,1.5 1.5))", 1.5 + side, 1.5 + 1e-13 * i,
                  1.5 + 2 * side);
    }
}

/* Anywhere; or at a vertex, or at any distance from one; or not finite. */
static Vec2 random_point(const Map *map)
{
    static const double odd[] = {NAN, HUGE_VAL, -HUGE_VAL, 1e308, -0.0};
    const Vec2s *vertices = &map->subdivision.arrangement.vertices.rounded;
    Vec2 at = vertices->items[random_below(&dice, vector_size(vertices))];
    double reach = ldexp(1, -(int)random_below(&dice, 64));
    uint32_t kind = random_below(&dice, 40);

    if (kind < COUNT_OF(odd))
        return random_below(&dice, 2) ? (Vec2){odd[kind], at.y} : (Vec2){at.x, odd[kind]};
    if (kind < 20)
        return (Vec2){2.4 * share() - 0.2, 2 * share() - 0.2};
    at.x += reach * (share() - 0.5);
    at.y += reach * (share() - 0.5);
    return at;
}

static void check_path(const Map *map, const Vec2 *points, const uint32_t *expected)
{
    static uint32_t zones[POINT_COUNT];

    for (size_t done = 0, size = 0; done < POINT_COUNT; done += size) {
        size = random_below(&dice, random_below(&dice, 2) ? 20 : 700);
        size = size < POINT_COUNT - done ? size : POINT_COUNT - done;
        winning_zones(map, points + done, size, zones + done);
    }
    for (size_t i = 0; i < POINT_COUNT; i++) {
        Position point = position_of_doubles(points[i]);
        bool is_finite = isfinite(point.at.x) && isfinite(point.at.y);

        CHECK_THAT(zones[i] == expected[i] &&
                       (!is_finite || map_locate(map, &point) == expected[i]),
                   "path %d at (%a, %a)", cpu_vectors, point.at.x, point.at.y);
    }
}

static void every_path_agrees_with_ric(void)
{
    static Vec2 points[POINT_COUNT];
    static uint32_t expected[POINT_COUNT];
    const Vectors best = cpu_vectors;
    Options options = options_default();
    Layer layer = {0};
    Map map;

    add_mixture(&layer);
    build_map(&map, &layer, &AUTO_METHOD);
    Map ric = map;

    ric.options.method = &RIC_METHOD;
    ric.index = (Bytes){0};
    RIC_METHOD.build(&map.subdivision.arrangement, &options.index, &ric.index);
    CHECK(figure_of(&map, "crowded_cells") > 0 && figure_of(&map, "levels") > 3 &&
          figure_of(&map, "sketches") > figure_of(&map, "landmarks"));
    for (size_t i = 0; i < POINT_COUNT; i++)
        points[i] = random_point(&map);
    winning_zones(&ric, points, POINT_COUNT, expected);
    printf("# paths on this processor: %d of 3\n", best + 1);
    for (cpu_vectors = VECTORS_PORTABLE; cpu_vectors <= best; cpu_vectors++)
        check_path(&map, points, expected);
    cpu_vectors = best;
    vector_free(&ric.index);
    map_free(&map);
}

#if HAS_X86_VECTORS

/* Near the point, at the border of the leaf's surroundings, or anywhere within them. */
static int16_t random_coordinate(int16_t of_point)
{
    uint32_t kind = random_below(&dice, 4);

    if (kind < 2)
        return (int16_t)(of_point + (int)random_below(&dice, 13) - 6);
    return (int16_t)((kind == 2 ? 3 * LOCAL_SIZE * (int)random_below(&dice, 2)
                                : (int)random_below(&dice, 3 * LOCAL_SIZE)) -
                     LOCAL_SIZE);
}

static TARGET_AVX512 bool pair_reads_as(const Sketch *sketch, Dot point, Reading expected)
{
    Reading both = sketch_read_pair(sketch, point, sketch, point);

    return both.crossed == 257 * expected.crossed && both.unsure == 257 * expected.unsure;
}

static void every_reader_reads_a_sketch_alike(void)
{
    for (int round = 0; round < 200000; round++) {
        Sketch sketch = {.base = 2 + random_below(&dice, round % 2 ? 2 : 33)};
        Dot point = {(int16_t)random_below(&dice, LOCAL_SIZE),
                     (int16_t)random_below(&dice, LOCAL_SIZE)};

        for (int i = 0; i <= SKETCH_LANES; i++)
            sketch.dots[i] = (Dot){random_coordinate(point.y), random_coordinate(point.x)};
        Reading expected = sketch_read(&sketch, point);
        Reading actual = cpu_vectors >= VECTORS_AVX2 ? sketch_read_avx2(&sketch, point) : expected;

        CHECK(actual.crossed == expected.crossed && actual.unsure == expected.unsure);
        CHECK(cpu_vectors < VECTORS_AVX512 || pair_reads_as(&sketch, point, expected));
    }
}

#endif

int main(void)
{
    RUN(every_path_agrees_with_ric);
#if HAS_X86_VECTORS
    RUN(every_reader_reads_a_sketch_alike);
#endif
    return tests_status();
}
