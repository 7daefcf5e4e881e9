/*
 * A tuned index answers in O(H + 1) comparisons on average, where H is the entropy of the queries
 * (Arya, Malamatos and Mount; Iacono). So each method must stay under one line a H + b, whatever
 * the size of the map and the skew of the queries.
 */
#include "base/random.h"
#include "support/check.h"
#include "support/maps.h"

#define SAMPLE_SIZE 20000
#define QUERIES 2000

/* The k-th square of a shuffle has a probability in proportion to 1 / k^skew. */
typedef struct Distribution {
    int side;
    Indexes squares;
    VECTOR(double) cumulative;
    double entropy; /* in bits */
} Distribution;

static Distribution distribution_make(int side, double skew, Random *random)
{
    Distribution made = {.side = side};
    uint32_t count = (uint32_t)(side * side);
    double total = 0;
    double so_far = 0;

    vector_fill_zero(&made.squares, count);
    for (uint32_t k = 0; k < count; k++) {
        uint32_t other = random_below(random, k + 1);

        made.squares.items[k] = made.squares.items[other];
        made.squares.items[other] = k;
        total += pow(k + 1, -skew);
    }
    for (uint32_t k = 0; k < count; k++) {
        double chance = pow(k + 1, -skew) / total;

        made.entropy -= chance * log2(chance);
        so_far += chance;
        vector_push(&made.cumulative, so_far);
    }
    return made;
}

static double share(Random *random)
{
    return ((double)(random_next(random) >> 12) + 0.5) * 0x1p-52;
}

static Vec2 draw(const Distribution *from, Random *random)
{
    double wanted = share(random);
    size_t low = 0;

    for (size_t high = from->cumulative.count - 1; low < high;) {
        size_t middle = (low + high) / 2;

        if (from->cumulative.items[middle] < wanted)
            low = middle + 1;
        else
            high = middle;
    }
    int column = (int)from->squares.items[low] / from->side;
    int row = (int)from->squares.items[low] % from->side;
    double x = column + share(random);

    return (Vec2){x, row + share(random)};
}

typedef struct Counter {
    Trace trace;
    size_t comparisons;
} Counter;

static void count_comparison(Trace *trace, const Step *step)
{
    ((Counter *)trace)->comparisons += step->test != NULL;
}

/* The queries are drawn afresh, so they are not the points of the sample. */
static double mean_comparisons(const Map *map, const Distribution *from, Random *random)
{
    Counter counter = {{count_comparison}, 0};

    for (int i = 0; i < QUERIES; i++) {
        Position point = position_of_doubles(draw(from, random));

        map_explain(map, &point, &counter.trace);
    }
    return (double)counter.comparisons / QUERIES;
}

static void tune(Map *map, const Distribution *toward, Random *random)
{
    Vec2s sample = {0};

    for (int i = 0; i < SAMPLE_SIZE; i++)
        vector_push(&sample, draw(toward, random));
    vector_free(&map->options.index.sample);
    vector_free(&map->index);
    options_set_sample(&map->options, &sample);
    map_build_index(map);
    vector_free(&sample);
}

/*
 * Untuned, the larger map must pass the line at the greatest skew, or the line would prove
 * nothing.
 */
static void check_under_line(const Method *method, double a, double b)
{
    static const double skews[] = {3, 2, 1.5, 1, 0};
    Random random = {scramble(run_seed())};

    for (int side = 16; side <= 64; side *= 4) {
        Layer layer = {0};
        Map map;

        for (int x = 0; x < side; x++) {
            for (int y = 0; y < side; y++)
                add_shape(&layer, "POLYGON((%d %d,%d %d,%d %d,%d %d))", x, y, x + 1, y, x + 1,
                          y + 1, x, y + 1);
        }
        build_map(&map, &layer, method);
        for (size_t i = 0; i < COUNT_OF(skews); i++) {
            Distribution queries = distribution_make(side, skews[i], &random);
            double line = a * queries.entropy + b;

            if (i == 0 && side == 64)
                CHECK(mean_comparisons(&map, &queries, &random) > line);
            tune(&map, &queries, &random);
            double mean = mean_comparisons(&map, &queries, &random);
            CHECK_THAT(mean < line, "%d squares, entropy %.1f: %.1f comparisons", side * side,
                       queries.entropy, mean);
            vector_free(&queries.squares);
            vector_free(&queries.cumulative);
        }
        map_free(&map);
    }
}

static void tuned_ric_follows_the_entropy(void)
{
    check_under_line(&RIC_METHOD, 1.5, 7);
}

static void tuned_kirkpatrick_follows_the_entropy(void)
{
    check_under_line(&KIRKPATRICK_METHOD, 2.2, 10);
}

int main(void)
{
    RUN(tuned_ric_follows_the_entropy);
    RUN(tuned_kirkpatrick_follows_the_entropy);
    return tests_status();
}
