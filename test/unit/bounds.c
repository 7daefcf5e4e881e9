/*
 * Work and space on hard maps, counted and not timed. The core checks for an interrupt once a
 * step, so those checks count its steps.
 */
#include <math.h>

#include "base/random.h"
#include "index/ric/dag.h"
#include "map/stored.h"
#include "support/check.h"
#include "support/maps.h"

typedef void (*Maker)(Layer *layer, int count);

static void fan(Layer *layer, int count)
{
    for (int i = 0; i < count; i++) {
        double from = 6.0 * i / count;
        double to = 6.0 * (i + 1) / count;

        add_shape(layer, "POLYGON((0 0,%.17g %.17g,%.17g %.17g))", cos(from), sin(from), cos(to),
                  sin(to));
    }
}

static void slivers(Layer *layer, int count)
{
    for (int i = 0; i < count; i++)
        add_shape(layer, "POLYGON((%d 0,%d 0,%d %d,%d %d))", i, i + 1, i + 1 + count, count,
                  i + count, count);
}

/* Each also runs along all the smaller ones. */
static void nested_squares(Layer *layer, int count)
{
    for (int i = count; i > 0; i--)
        add_shape(layer, "POLYGON((0 0,%d 0,%d %d,0 %d))", i, i, i, i);
}

static void overlapping_lines(Layer *layer, int count)
{
    Random random = {6};

    for (int i = 0; i < count; i++) {
        uint32_t from = random_below(&random, 1000000);
        uint32_t to = random_below(&random, 1000000);

        add_shape(layer, "LINESTRING(%u %u,%u %u)", from, 2 * from, to, 2 * to);
    }
}

/* They all cross at (1/3, 0). */
static void pencil(Layer *layer, int count)
{
    for (int i = 0; i < count; i++)
        add_shape(layer, "LINESTRING(%d -1,%d 2)", -i, 2 * i + 1);
}

typedef struct Cost {
    size_t steps;
    size_t bytes;
} Cost;

static Cost cost_of(Maker generate, int count, const Method *method)
{
    Layer layer = {0};
    Cost cost;
    Map map;

    generate(&layer, count);
    size_t before = host_counters.interrupt_checks;

    build_map(&map, &layer, method);
    cost.steps = host_counters.interrupt_checks - before;
    host_free(stored_pack(&map, &cost.bytes));
    map_free(&map);
    return cost;
}

static void hard_maps_grow_near_linearly(void)
{
    static const Maker makers[] = {fan, slivers, nested_squares, overlapping_lines, pencil};

    for (size_t i = 0; i < COUNT_OF(makers); i++) {
        Cost small = cost_of(makers[i], 1000, &AUTO_METHOD);
        Cost large = cost_of(makers[i], 8000, &AUTO_METHOD);
        Cost ric = cost_of(makers[i], 8000, &RIC_METHOD);

        CHECK_THAT(large.steps < 13 * small.steps, "map %zu: %zu steps, then %zu", i, small.steps,
                   large.steps);
        CHECK_THAT(large.bytes < 11 * small.bytes, "map %zu: %zu bytes, then %zu", i, small.bytes,
                   large.bytes);
        CHECK_THAT(2 * large.bytes < 3 * ric.bytes, "map %zu: %zu bytes, but %zu under ric", i,
                   large.bytes, ric.bytes);
    }
}

static void nested_zones_share_their_sets(void)
{
    Layer layer = {0};
    Indexes zones = {0};
    Position corner = position_of_doubles((Vec2){0.5, 0.5});
    Map map;

    nested_squares(&layer, 10000);
    build_map(&map, &layer, &AUTO_METHOD);
    const Covers *covers = &map.subdivision.covers;

    set_list(&covers->nodes, covers_get(covers, map_locate_cell(&map, &corner)), &zones);
    CHECK(zones.count == 10000);
    CHECK(covers->nodes.count < 14 * zones.count);
    vector_free(&zones);
    map_free(&map);
}

/* Builds the DAG of a map again within other bounds, and checks its answers. */
static void rebuild_within(Map *map, DagBounds bounds)
{
    Indexes elements = {0};

    map->index.count = 0;
    list_elements(&map->subdivision.arrangement.dcel, &elements);
    dag_build(&map->subdivision.arrangement, &elements, 0, bounds, &map->index);
    vector_free(&elements);
    for (int i = 0; i < 300; i++)
        CHECK(id_at(map, i + 7.5, 7) == i + 1);
}

static void a_dag_past_its_bounds_is_rebuilt(void)
{
    Layer layer = {0};
    Map map;

    slivers(&layer, 300);
    build_map(&map, &layer, &RIC_METHOD);
    uint32_t size = (uint32_t)figure_of(&map, "nodes");
    uint32_t depth = (uint32_t)figure_of(&map, "depth");

    CHECK(figure_of(&map, "rebuilds") == 0);
    rebuild_within(&map, (DagBounds){size - 1, UINT16_MAX, GUARANTEE_DEPTH});
    CHECK(figure_of(&map, "rebuilds") > 0 && figure_of(&map, "nodes") < size);
    rebuild_within(&map, (DagBounds){UINT16_MAX, depth - 1, GUARANTEE_DEPTH});
    CHECK(figure_of(&map, "rebuilds") > 0 && figure_of(&map, "depth") < depth);

    /* Bounds that no order can meet give way. */
    rebuild_within(&map, (DagBounds){16, 16, GUARANTEE_DEPTH});
    map_free(&map);
}

static void locating_allocates_nothing(void)
{
    for (size_t method = 0; METHODS[method]; method++) {
        Layer layer = {0};
        Map map;

        pencil(&layer, 200);
        build_map(&map, &layer, METHODS[method]);
        size_t before = host_counters.allocations;

        for (int i = 0; i < 200; i++) {
            CHECK(id_at(&map, (i + 1.5) / 2, 0.5) == 0);
            CHECK(id_at(&map, (i + 1) / 2.0, 0.5) == i + 1);
        }
        CHECK(id_at(&map, 1 / 3.0, 0) == 0);
        CHECK(host_counters.allocations == before);
        map_free(&map);
    }
}

int main(void)
{
    RUN(hard_maps_grow_near_linearly);
    RUN(nested_zones_share_their_sets);
    RUN(a_dag_past_its_bounds_is_rebuilt);
    RUN(locating_allocates_nothing);
    return tests_status();
}
