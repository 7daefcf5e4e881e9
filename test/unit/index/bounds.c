/* The bounds that the methods check or promise, on hard maps. test/growth counts their steps. */
#include <math.h>

#include "base/random.h"
#include "index/ric/dag.h"
#include "map/stored.h"
#include "support/check.h"
#include "support/hard_maps.h"

static void nested_zones_share_their_sets(void)
{
    Layer layer = {0};
    Indexes zones = {0};
    Position corner = position_of_doubles((Vec2){0.5, 0.5});
    Map map;

    hard_nested_squares(&layer, 10000);
    build_map(&map, &layer, &AUTO_METHOD);
    const Covers *covers = &map.subdivision.covers;

    set_list(&covers->nodes, covers_get(covers, map_locate_cell(&map, &corner)), &zones);
    CHECK(zones.count == 10000);
    CHECK(covers->nodes.count < 14 * zones.count);
    vector_free(&zones);
    map_free(&map);
}

/* Builds the DAG of a map again within other bounds, and checks its answers. */
static void rebuild_within(Map *map, int64_t seed, DagBounds bounds)
{
    Indexes elements = {0};

    map->index.count = 0;
    list_elements(&map->subdivision.arrangement.dcel, &elements);
    dag_build(&map->subdivision.arrangement, &elements, seed, bounds, &map->index);
    vector_free(&elements);
    for (int i = 0; i < 300; i++)
        CHECK(id_at(map, i + 7.5, 7) == i + 1);
}

/* Finds the seed whose DAG is worst by one figure, and then forbids that DAG. */
static void check_rebuild(Map *map, const char *figure, Guarantee guarantee)
{
    bool is_size = strcmp(figure, "nodes") == 0;
    int64_t worst_seed = 0;
    int64_t worst = 0;

    for (int64_t seed = 0; seed < 10; seed++) {
        rebuild_within(map, seed, dag_bounds(0, GUARANTEE_NONE));
        CHECK(figure_of(map, "rebuilds") == 0);
        if (figure_of(map, figure) > worst) {
            worst = figure_of(map, figure);
            worst_seed = seed;
        }
    }
    uint32_t bound = (uint32_t)worst - 1;

    rebuild_within(
        map, worst_seed,
        (DagBounds){is_size ? bound : UINT16_MAX, is_size ? UINT16_MAX : bound, guarantee});
    CHECK_THAT(figure_of(map, "rebuilds") > 0 && figure_of(map, figure) <= bound, "%s", figure);
}

static void a_dag_past_its_bounds_is_rebuilt(void)
{
    Layer layer = {0};
    Map map;

    hard_slivers(&layer, 300);
    build_map(&map, &layer, &RIC_METHOD);
    check_rebuild(&map, "nodes", GUARANTEE_DEPTH);
    check_rebuild(&map, "depth", GUARANTEE_DEPTH);
    check_rebuild(&map, "longest_path", GUARANTEE_PATHS);
    check_rebuild(&map, "longest_path", GUARANTEE_PLY);

    /* Bounds that no order can meet give way. */
    rebuild_within(&map, 0, (DagBounds){16, 16, GUARANTEE_DEPTH});
    map_free(&map);
}

static size_t steps_traced;

static void count_step(Trace *trace, const Step *step)
{
    (void)trace;
    steps_traced += step->test != NULL;
}

/* A walk through a face of 16 times the edges takes far fewer than 16 times the steps. */
static void a_walk_does_not_scan_a_large_face(void)
{
    size_t steps[2];

    for (int size = 0; size < 2; size++) {
        Position point = position_of_doubles((Vec2){0.7, 0.72});
        Options options = options_default();
        Layer layer = {0};
        Map map;

        for (int i = 0, count = 1000 << 4 * size; i < count; i++)
            layer_add_point(
                &layer, position_of_doubles((Vec2){cos(6.28 * i / count), sin(6.28 * i / count)}));
        layer_end_part(&layer, PART_POLYGON);
        layer_end_row(&layer, 0, (Label){0});
        options_set(&options, "method", "landmarks");
        options_set(&options, "generator", "grid");
        options_set(&options, "count", "1");
        map_build(&map, &layer, options);
        steps_traced = 0;
        CHECK(map_explain(&map, &point, &(Trace){count_step}).index == OUTER_FACE);
        steps[size] = steps_traced;
        map_free(&map);
        layer_free(&layer);
    }
    CHECK_THAT(steps[1] < 4 * steps[0] && steps[1] < 400, "%zu steps, then %zu", steps[0],
               steps[1]);
}

static void the_hierarchy_has_linear_size_and_logarithmic_depth(void)
{
    static const Maker makers[] = {hard_fan, hard_slivers, hard_nested_squares, hard_pencil};

    for (size_t i = 0; i < COUNT_OF(makers); i++) {
        Layer layer = {0};
        Map map;

        makers[i](&layer, 8000);
        build_map(&map, &layer, &KIRKPATRICK_METHOD);
        int64_t vertices = dcel_vertex_count(&map.subdivision.arrangement.dcel);

        CHECK(figure_of(&map, "triangles") == 2 * vertices + 1);
        CHECK_THAT(figure_of(&map, "nodes") < 16 * vertices, "map %zu: %lld nodes", i,
                   (long long)figure_of(&map, "nodes"));
        CHECK((double)figure_of(&map, "depth") < 6 * log2((double)vertices));
        map_free(&map);
    }
}

static void locating_allocates_nothing(void)
{
    for (size_t method = 0; METHODS[method]; method++) {
        Layer layer = {0};
        Map map;

        hard_pencil(&layer, 200);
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
    RUN(nested_zones_share_their_sets);
    RUN(a_dag_past_its_bounds_is_rebuilt);
    RUN(a_walk_does_not_scan_a_large_face);
    RUN(the_hierarchy_has_linear_size_and_logarithmic_depth);
    RUN(locating_allocates_nothing);
    return tests_status();
}
