/* The core checks for an interrupt once a step, so those checks count its steps. */
#include "support/hard_maps.h"

#include <math.h>

#include "base/random.h"
#include "support/check.h"

#define HALVINGS 1060

static void add_hard_shape(Layer *layer, HardMap kind, int i, int count, Random *random)
{
    if (kind == HARD_FAN) {
        double from = 6.0 * i / count;
        double to = 6.0 * (i + 1) / count;

        add_shape(layer, "POLYGON((0 0,%.17g %.17g,%.17g %.17g))", cos(from), sin(from), cos(to),
                  sin(to));
    } else if (kind == HARD_SLIVERS) {
        add_shape(layer, "POLYGON((%d 0,%d 0,%d %d,%d %d))", i, i + 1, i + 1 + count, count,
                  i + count, count);
    } else if (kind == HARD_DASHES) {
        uint32_t from = random_below(random, 1000000);
        uint32_t to = random_below(random, 1000000);

        add_shape(layer, "LINESTRING(%u %d,%u %d)", from, i, to, i);
    } else {
        int round = i / HALVINGS;
        double size = ldexp(1 + round / 64.0, -(i % HALVINGS));

        add_shape(layer, "POLYGON((%.17g 0,%.17g 0,0 %.17g))", size, size * 1.01, size);
    }
}

void add_hard_shapes(Layer *layer, HardMap kind, int count)
{
    Random random = {1};

    for (int i = 0; i < count; i++)
        add_hard_shape(layer, kind, i, count, &random);
}

void build_hard_map(Map *map, HardMap kind, int count, const Method *method)
{
    Layer layer = {0};

    add_hard_shapes(&layer, kind, count);
    build_map(map, &layer, method);
}

void check_linear_growth(HardMap kind, const Method *method)
{
    size_t steps[2];
    size_t bytes[2];

    for (int size = 0; size < 2; size++) {
        Map map;

        build_hard_map(&map, kind, 2000 << 3 * size, &NAIVE_METHOD);
        size_t before = host_counters.interrupt_checks;

        method->build(&map.subdivision.arrangement, &map.options.index, &map.index);
        steps[size] = host_counters.interrupt_checks - before;
        bytes[size] = map.index.count;
        map_free(&map);
    }
    CHECK_THAT(steps[1] < 10 * steps[0], "map %d: %zu steps, then %zu", kind, steps[0], steps[1]);
    CHECK_THAT(bytes[1] < 9 * bytes[0], "map %d: %zu bytes, then %zu", kind, bytes[0], bytes[1]);
}
