/* The structure behind the method `fusion`: its word operation, its trees, and its samples. */
#include "index/fusion/fusion.h"
#include "index/fusion/tree.h"
#include "map/verify.h"
#include "support/check.h"
#include "support/hard_maps.h"

static double random_share(Random *random)
{
    return ldexp((double)(random_next(random) >> 11), -53);
}

/* Of any order of magnitude that ticks have. */
static double random_length(Random *random)
{
    return ldexp(1 + random_share(random), (int)random_below(random, TICK_BITS - 5));
}

static void lanes_count_as_a_loop_does(void)
{
    Random random = {1};

    for (int round = 0; round < 100000; round++) {
        uint32_t count = 1 + random_below(&random, LANES);
        uint16_t bound = (uint16_t)random_below(&random, MARKS + 1);
        uint8_t marks[LANES];
        uint32_t less = 0;

        for (uint32_t i = 0; i < LANES; i++) {
            marks[i] = (uint8_t)(i < count ? random_below(&random, MARKS) : LAST_MARK);
            less += i < count && marks[i] < bound;
        }
        CHECK(lanes_count_less(lanes_load(marks), count, bound) == less);
    }
}

/* The point may really lie a quarter of a tick away, relative to the edge, along either axis. */
static void check_ranks(const Chord *chords, Vec2 at, Ranks ranks)
{
    for (uint32_t i = 0; i < LANES; i++) {
        Position from = position_of_doubles(chords[i].from);
        Position to = position_of_doubles(chords[i].to);

        for (int corner = 0; corner < 4; corner++) {
            Position point = position_of_doubles(
                (Vec2){at.x + (corner % 2 ? 0.25 : -0.25), at.y + (corner / 2 ? 0.25 : -0.25)});
            int side = orientation(&from, &to, &point);

            CHECK(i >= ranks.first || side > 0);
            CHECK(i < ranks.end || side < 0);
        }
    }
}

/* Slabs of every shape and slope, and points a few steps from an edge. */
static void packed_edges_never_contradict_the_kernel(void)
{
    Random random = {2};
    int settled = 0;

    for (int round = 0; round < 20000; round++) {
        double left = random_length(&random);
        double wall[2] = {left, left + 1 + random_length(&random)};
        double height[2] = {16 * random_length(&random), 16 * random_length(&random)};
        double spacing[2] = {random_length(&random), round % 4 ? random_length(&random) : 0};
        Chord chords[LANES];
        bool can_refine[2];

        for (int i = 0; i < LANES; i++) {
            height[0] += spacing[0] * random_share(&random);
            height[1] += spacing[1] * random_share(&random);
            chords[i] = (Chord){{wall[0], height[0]}, {wall[1], height[1]}};
        }
        PackedEdges packed = pack_edges(wall, chords, LANES, can_refine);
        Chord near = chords[random_below(&random, LANES)];
        double share = round % 5 ? random_share(&random) : round % 2;
        double step = (1 - share) * packed.scale[0].step + share * packed.scale[1].step;
        Vec2 at = {clamp(wall[0] + share * (wall[1] - wall[0]), wall[0], wall[1]),
                   near.from.y + share * (near.to.y - near.from.y) +
                       step * (8 * random_share(&random) - 4)};
        Ranks ranks = rank_among_edges(&packed, LANES, at);

        check_ranks(chords, at, ranks);
        settled += ranks.first == ranks.end;
    }
    CHECK_THAT(settled > 5000, "only %d points were settled", settled);
}

/* Lemma 1: the keys that crowd into one mark are left to a child, which has a finer scale. */
static void a_crowd_of_vertices_gets_its_own_scale(void)
{
    Branch gaps[LANES + 1] = {0};
    Element keys[LANES];
    Layer layer = {0};
    Map map;

    for (uint32_t i = 0; i < LANES; i++) {
        add_shape(&layer, "POINT(%u 0)", i + 1 < LANES ? i : 1000000);
        keys[i] = element_of_vertex(i);
    }
    build_map(&map, &layer, &NAIVE_METHOD);
    const Arrangement *arrangement = &map.subdivision.arrangement;
    Forest forest = {
        arrangement, {.rulers = rulers_fit(bounds_of_points(&arrangement->vertices))}, &map.index};
    Branch root = forest_add_tree(&forest, (Keys){keys, gaps, LANES}, (Span){NONE, NONE});
    const FusionNode *top = fusion_node((const void *)map.index.items, root.link);
    const FusionNode *crowd = fusion_node((const void *)map.index.items, fusion_links(top)[1]);
    const PackedVertices *packed = fusion_packed(crowd);

    CHECK(root.depth == 2 && top->count == 3 && crowd->count == LANES - 3);
    for (uint32_t i = 1; i < crowd->count; i++)
        CHECK(packed->marks[i - 1] < packed->marks[i]);
    map_free(&map);
}

static void hard_maps_are_shallow_and_right(void)
{
    static const Maker makers[] = {hard_fan, hard_slivers, hard_dashes, hard_halves};

    for (size_t i = 0; i < COUNT_OF(makers); i++) {
        Map map;

        build_hard_map(&map, makers[i], 4500, &FUSION_METHOD);
        double edges = dcel_edge_count(&map.subdivision.arrangement.dcel);

        CHECK(figure_of(&map, "levels") == 3);
        CHECK_THAT((double)figure_of(&map, "depth") < 2 * log2(edges), "map %zu: depth %lld", i,
                   (long long)figure_of(&map, "depth"));
        map_verify(&map);
        map_free(&map);
    }
}

static int packed_steps;
static int exact_steps;

static void count_step(Trace *trace, const Step *step)
{
    (void)trace;
    if (step->test)
        ++*(strstr(step->test, "packed") ? &packed_steps : &exact_steps);
}

/* Exact comparisons alone would need at least log2(n) steps. */
static void word_operations_do_most_of_a_search(void)
{
    const int searches = 1000;
    Random random = {3};
    Map map;

    build_hard_map(&map, hard_dashes, 8000, &FUSION_METHOD);
    for (int i = 0; i < searches; i++) {
        Position point =
            position_of_doubles((Vec2){1e6 * random_share(&random), 8000 * random_share(&random)});

        map_explain(&map, &point, &(Trace){count_step});
    }
    CHECK_THAT(2 * packed_steps > 3 * exact_steps && exact_steps < log2(8000) / 2 * searches,
               "%d packed steps, %d exact", packed_steps, exact_steps);
    map_free(&map);
}

/* A sample's figures, in the units of its bounds. */
static SampleBounds measure(const Sample *sample, size_t element_count)
{
    int bits = (int)log2((double)sample->drawn.count + 1) + 1;
    double squares = 0;

    for (size_t i = 0; i < sample->trapezoids.count; i++)
        squares += pow(sample->starts.items[i + 1] - sample->starts.items[i], 2);
    return (SampleBounds){(double)sample->conflicts.count / (double)element_count,
                          squares / SAMPLE_RATIO / (double)element_count,
                          (double)sample->longest_list / SAMPLE_RATIO / bits};
}

/* Draws a sample, checks that it is within some bounds, and says whether the first one was. */
static bool draw_within(const Map *map, uint64_t seed, SampleBounds bounds, SampleBounds *figures)
{
    Indexes elements = {0};
    Sample sample;

    list_elements(&map->subdivision.arrangement.dcel, &elements);
    sample_draw(&sample, &map->subdivision.arrangement, &elements, bounds, &(Random){seed});
    *figures = measure(&sample, elements.count);
    CHECK(sample.drawn.count == elements.count / SAMPLE_RATIO);
    CHECK(figures->total <= bounds.total && figures->squares <= bounds.squares &&
          figures->longest <= bounds.longest);
    sample_free(&sample);
    vector_free(&elements);
    return sample.rebuilds == 0;
}

/* Finds the seed whose sample is worst by one figure, and then forbids that sample. */
static void check_restart(const Map *map, SampleBounds *bounds, double *bound)
{
    SampleBounds figures;
    uint64_t worst_seed = 0;
    double worst = 0;

    for (uint64_t seed = 0; seed < 10; seed++) {
        CHECK(draw_within(map, seed, USUAL_SAMPLE_BOUNDS, bounds));
        if (*bound > worst) {
            worst = *bound;
            worst_seed = seed;
        }
    }
    *bounds = USUAL_SAMPLE_BOUNDS;
    *bound = 0.999 * worst;
    CHECK(!draw_within(map, worst_seed, *bounds, &figures));
}

static void a_sample_past_its_bounds_is_drawn_again(void)
{
    SampleBounds bounds;
    Map map;

    build_hard_map(&map, hard_dashes, 2000, &FUSION_METHOD);
    check_restart(&map, &bounds, &bounds.total);
    check_restart(&map, &bounds, &bounds.squares);
    check_restart(&map, &bounds, &bounds.longest);

    /* Bounds that no sample can meet give way. */
    map.index.count = 0;
    fusion_build_within(&map.subdivision.arrangement, 0, (SampleBounds){0.5, 0.5, 0.5}, &map.index);
    CHECK(figure_of(&map, "rebuilds") > 8);
    map_verify(&map);
    map_free(&map);
}

int main(void)
{
    RUN(lanes_count_as_a_loop_does);
    RUN(packed_edges_never_contradict_the_kernel);
    RUN(a_crowd_of_vertices_gets_its_own_scale);
    RUN(hard_maps_are_shallow_and_right);
    RUN(word_operations_do_most_of_a_search);
    RUN(a_sample_past_its_bounds_is_drawn_again);
    return tests_status();
}
