/* Draws samples until one meets its bounds. Lists are counted before they take any memory. */
#include "index/fusion/sample.h"

/*
 * The constants of two of the bounds are not known. So after every eight failures the bounds are
 * relaxed by a quarter.
 */
#define ATTEMPTS_BEFORE_RELAXING 8
#define RELAXATION 1.25

typedef struct Attempt {
    Sample *sample;
    Indexes others; /* the elements that were not drawn */
    TrapezoidMap map;
    Indexes numbers; /* the place of each of the map's trapezoids among the sample's */
    Indexes firsts;  /* the map's trapezoid in which each of the others starts */
} Attempt;

/* Each subset of the right size is equally likely. */
static void draw_elements(Attempt *attempt, const Indexes *elements, Random *random)
{
    Indexes *drawn = &attempt->sample->drawn;
    uint32_t count = vector_size(elements);

    vector_reserve(&attempt->others, count);
    for (uint32_t i = 0; i < count; i++) {
        bool is_drawn = random_below(random, count - i) < count / SAMPLE_RATIO - drawn->count;
        Indexes *chosen = is_drawn ? drawn : &attempt->others;

        check_interrupt_at(i);
        vector_push(chosen, elements->items[i]);
    }
}

/* Adding 1 puts NONE, which is infinitely far down or left, first. */
static uint64_t corner_key(uint32_t edge_below, uint32_t left)
{
    return (uint64_t)(edge_below + 1) << 32 | (left + 1);
}

static void decompose(Attempt *attempt, const Arrangement *arrangement, Random *random)
{
    Sample *sample = attempt->sample;
    TrapezoidMap *map = &attempt->map;
    Indexes shuffled = {0};
    SortItems order = {0};

    vector_reserve(&sample->drawn, 1);
    vector_append(&shuffled, sample->drawn.items, sample->drawn.count);
    trapezoid_map_init(map, arrangement, false);
    trapezoid_map_fill(map, &shuffled, random, NONE, NONE);
    for (size_t i = 0; i < map->nodes.count; i++) {
        Decision node = map->nodes.items[i];

        check_interrupt_at(i);
        if (node.element != NONE)
            continue;
        const Trapezoid *trapezoid = &map->trapezoids.items[node.child[0]];

        vector_push(&order,
                    (SortItem){corner_key(trapezoid->edge[BELOW], trapezoid->left), node.child[0]});
    }
    sort_items(&order, NULL, NULL);
    vector_fill_none(&attempt->numbers, map->trapezoids.count);
    for (uint32_t i = 0; i < order.count; i++) {
        attempt->numbers.items[order.items[i].index] = i;
        vector_push(&sample->trapezoids,
                    trapezoid_outline(&map->trapezoids.items[order.items[i].index]));
    }
    vector_free(&order);
    vector_free(&shuffled);
}

/* The next trapezoid along an element that crosses only walls, or NONE if it ends in this one. */
static uint32_t walk_on(const TrapezoidMap *map, Element element, uint32_t current)
{
    const Trapezoid *trapezoid = &map->trapezoids.items[current];

    if (trapezoid->right >= element_span(&map->arrangement->dcel, element).to)
        return NONE;
    Position wall = arrangement_vertex(map->arrangement, trapezoid->right);
    bool is_under_vertex = edge_side(map->arrangement, element_index(element), &wall) > 0;

    return trapezoid->right_neighbour[is_under_vertex ? BELOW : ABOVE];
}

/* Counts each list's length for buckets_accumulate. Returns false once a bound is exceeded. */
static bool count_conflicts(Attempt *attempt, SampleBounds bounds)
{
    Sample *sample = attempt->sample;
    double count = (double)(attempt->others.count + sample->drawn.count);
    int bits = 32 - __builtin_clz(vector_size(&sample->drawn) + 1);
    double longest_max = bounds.longest * SAMPLE_RATIO * bits;
    double total = 0;
    double squares = 0;

    vector_fill_zero(&sample->starts, sample->trapezoids.count + 2);
    for (size_t i = 0; i < attempt->others.count; i++) {
        Element element = attempt->others.items[i];
        uint32_t first = trapezoid_map_find_start(&attempt->map, element);

        report_progress_at("listing conflicts", i, attempt->others.count);
        vector_push(&attempt->firsts, first);
        for (uint32_t at = first; at != NONE; at = walk_on(&attempt->map, element, at)) {
            uint32_t length = ++sample->starts.items[attempt->numbers.items[at] + 2];

            host_check_interrupt();
            total++;
            squares += 2.0 * length - 1;
            sample->longest_list = length > sample->longest_list ? length : sample->longest_list;
        }
        if (total > bounds.total * count || squares > bounds.squares * SAMPLE_RATIO * count ||
            sample->longest_list > longest_max)
            return false;
    }
    return true;
}

static void list_conflicts(const Attempt *attempt)
{
    Sample *sample = attempt->sample;

    buckets_accumulate(&sample->starts);
    vector_fill_zero(&sample->conflicts, vector_last(&sample->starts));
    for (size_t i = 0; i < attempt->firsts.count; i++) {
        Element element = attempt->others.items[i];

        for (uint32_t at = attempt->firsts.items[i]; at != NONE;
             at = walk_on(&attempt->map, element, at)) {
            uint32_t slot = sample->starts.items[attempt->numbers.items[at] + 1]++;

            check_interrupt_at(slot);
            sample->conflicts.items[slot] = element;
        }
    }
}

static bool try_sample(Sample *sample, const Arrangement *arrangement, const Indexes *elements,
                       SampleBounds bounds, Random *random)
{
    Attempt attempt = {.sample = sample};

    draw_elements(&attempt, elements, random);
    decompose(&attempt, arrangement, random);
    bool fits = count_conflicts(&attempt, bounds);

    if (fits)
        list_conflicts(&attempt);
    trapezoid_map_free(&attempt.map);
    vector_free(&attempt.others);
    vector_free(&attempt.numbers);
    vector_free(&attempt.firsts);
    return fits;
}

void sample_draw(Sample *sample, const Arrangement *arrangement, const Indexes *elements,
                 SampleBounds bounds, Random *random)
{
    *sample = (Sample){0};
    while (!try_sample(sample, arrangement, elements, bounds, random)) {
        uint32_t rebuilds = sample->rebuilds + 1;

        sample_free(sample);
        *sample = (Sample){.rebuilds = rebuilds};
        if (rebuilds % ATTEMPTS_BEFORE_RELAXING == 0)
            bounds = (SampleBounds){bounds.total * RELAXATION, bounds.squares * RELAXATION,
                                    bounds.longest * RELAXATION};
    }
}

uint32_t sample_find(const Sample *sample, uint32_t edge_below, uint32_t vertex)
{
    uint64_t wanted = corner_key(edge_below, vertex);
    uint32_t low = 0;

    for (uint32_t high = vector_size(&sample->trapezoids); high - low > 1;) {
        uint32_t middle = low + (high - low) / 2;
        const Outline *outline = &sample->trapezoids.items[middle];

        if (corner_key(outline->edge[BELOW], outline->left) <= wanted)
            low = middle;
        else
            high = middle;
    }
    return low;
}

void sample_free(Sample *sample)
{
    vector_free(&sample->drawn);
    vector_free(&sample->trapezoids);
    vector_free(&sample->starts);
    vector_free(&sample->conflicts);
}
