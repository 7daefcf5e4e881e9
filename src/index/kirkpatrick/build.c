/* Builds the hierarchy level by level. Each level takes time linear in its size. */
#include "base/limits.h"
#include "index/kirkpatrick/star.h"

/* Vertices of low degree are removed first, and those above this only if the others are too few. */
#define DEGREE_PREFERRED 8

/*
 * A vertex stays while one of its facets has more than HEAVY_PREFERRED times the average weight. If
 * that lets fewer than one vertex in SHARE_WANTED go, the limits become HEAVY_MAX and DEGREE_MAX.
 * Those are Iacono's, and under them one vertex in 50 can always go.
 */
#define HEAVY_PREFERRED 2.0F
#define HEAVY_MAX 24.0F
#define SHARE_WANTED 12

typedef struct Builder {
    const Corners *corners;
    Spokes spokes;
    Facets facets;
    Indexes vertices; /* the vertices left, without the enclosing corners */
    Indexes numbers;  /* the place of each corner in `vertices` */

    /* These describe the present level, and refer to vertices by those places. */
    Indexes starts;
    Indexes around; /* the facets around each vertex */
    VECTOR(bool) blocked;
    Indexes picked;
} Builder;

static void list_facets_around(Builder *builder)
{
    uint32_t count = vector_size(&builder->vertices);
    uint32_t *numbers = builder->numbers.items;

    for (uint32_t i = 0; i < count; i++)
        numbers[builder->vertices.items[i]] = i;
    for (uint32_t i = 0; i < ENCLOSING_CORNERS; i++)
        numbers[builder->corners->vertex_count + i] = count;
    vector_fill_zero(&builder->starts, (size_t)count + 3);
    for (size_t i = 0; i < 3 * builder->facets.count; i++)
        builder->starts.items[numbers[builder->facets.items[i / 3].corner[i % 3]] + 2]++;
    buckets_accumulate(&builder->starts);
    vector_fill_zero(&builder->around, 3 * builder->facets.count);
    for (uint32_t i = 0; i < 3 * builder->facets.count; i++) {
        uint32_t number = numbers[builder->facets.items[i / 3].corner[i % 3]];

        check_interrupt_at(i);
        builder->around.items[builder->starts.items[number + 1]++] = i / 3;
    }
}

static void pick_if_light(Builder *builder, uint32_t number, float weight_max)
{
    const uint32_t *first = builder->around.items + builder->starts.items[number];
    const uint32_t *end = builder->around.items + builder->starts.items[number + 1];

    for (const uint32_t *facet = first; facet < end; facet++) {
        if (builder->facets.items[*facet].weight > weight_max)
            return;
    }
    for (const uint32_t *facet = first; facet < end; facet++) {
        for (int i = 0; i < 3; i++)
            builder->blocked
                .items[builder->numbers.items[builder->facets.items[*facet].corner[i]]] = true;
    }
    vector_push(&builder->picked, number);
}

static void pick_up_to(Builder *builder, uint32_t degree_max, float heavy)
{
    const uint32_t *starts = builder->starts.items;

    for (uint32_t number = 0; number < builder->vertices.count; number++) {
        check_interrupt_at(number);
        if (!builder->blocked.items[number] && starts[number + 1] - starts[number] <= degree_max)
            pick_if_light(builder, number, heavy / (float)builder->facets.count);
    }
}

static void pick_independent_set(Builder *builder)
{
    builder->picked.count = 0;
    vector_fill_zero(&builder->blocked, builder->vertices.count + 1);
    for (uint32_t degree = 4; degree <= DEGREE_PREFERRED; degree += 2)
        pick_up_to(builder, degree, HEAVY_PREFERRED);
    if (builder->picked.count * SHARE_WANTED < builder->vertices.count)
        pick_up_to(builder, DEGREE_MAX, HEAVY_MAX);

    /* Among the last few vertices, all may touch a heavy facet. */
    if (builder->picked.count == 0)
        pick_up_to(builder, DEGREE_MAX, HUGE_VALF);
}

static void remove_picked(Builder *builder)
{
    size_t old_count = builder->facets.count;
    size_t kept = 0;

    for (size_t i = 0; i < builder->picked.count; i++) {
        uint32_t number = builder->picked.items[i];
        const uint32_t *around = builder->around.items + builder->starts.items[number];
        int degree = (int)(builder->starts.items[number + 1] - builder->starts.items[number]);
        Star star;

        host_check_interrupt();
        report_progress_at("building a level of triangles", i, builder->picked.count);
        star_gather(&star, builder->vertices.items[number], builder->facets.items, around, degree);
        star_retriangulate(&star, builder->corners, &builder->facets, &builder->spokes);
        check_limit(vector_bytes(&builder->spokes), LIMIT_MAP_BYTES, "bytes");
        for (int j = 0; j < degree; j++)
            builder->facets.items[around[j]].link = NONE;
        builder->vertices.items[number] = NONE;
    }
    for (size_t i = 0; i < builder->facets.count; i++) {
        if (i >= old_count || builder->facets.items[i].link != NONE)
            builder->facets.items[kept++] = builder->facets.items[i];
    }
    builder->facets.count = kept;
    kept = 0;
    for (size_t i = 0; i < builder->vertices.count; i++) {
        if (builder->vertices.items[i] != NONE)
            builder->vertices.items[kept++] = builder->vertices.items[i];
    }
    builder->vertices.count = kept;
}

/* Replaces `index` by a hierarchy over the triangles. `weights` add up to 1, or are all 0. */
static void build_levels(const Corners *corners, int32_t power, const Triangles *triangles,
                         const float *weights, Bytes *index)
{
    Builder builder = {.corners = corners};
    uint32_t levels = 1;

    vector_reserve(&builder.facets, triangles->count);
    vector_reserve(&builder.spokes, 1);
    for (uint32_t i = 0; i < triangles->count; i++) {
        const uint32_t *corner = triangles->items[i].corner;

        vector_push(&builder.facets,
                    (Facet){{corner[0], corner[1], corner[2]}, TERMINAL | i, 0, weights[i]});
    }
    for (uint32_t vertex = 0; vertex < corners->vertex_count; vertex++)
        vector_push(&builder.vertices, vertex);
    vector_fill_zero(&builder.numbers, (size_t)corners->vertex_count + ENCLOSING_CORNERS);
    for (; builder.vertices.count > 0; levels++) {
        list_facets_around(&builder);
        pick_independent_set(&builder);
        assert(builder.picked.count > 0);
        remove_picked(&builder);
    }

    assert(builder.facets.count == 1);
    Hierarchy header = {
        power,  builder.facets.items[0].link, vector_size(&builder.spokes), vector_size(triangles),
        levels, builder.facets.items[0].depth};

    index->count = 0;
    bytes_add(index, &header, sizeof(header));
    bytes_add(index, builder.spokes.items, vector_bytes(&builder.spokes));
    bytes_add(index, triangles->items, vector_bytes(triangles));
    vector_free(&builder.spokes);
    vector_free(&builder.facets);
    vector_free(&builder.vertices);
    vector_free(&builder.numbers);
    vector_free(&builder.starts);
    vector_free(&builder.around);
    vector_free(&builder.blocked);
    vector_free(&builder.picked);
}

/* Weighs each triangle by its share of the sample, located in a hierarchy without weights. */
static void weigh_triangles(const Corners *corners, const Hierarchy *plain, const Vec2s *sample,
                            float *weights)
{
    for (size_t i = 0; i < sample->count; i++) {
        Position point = position_of_doubles(sample->items[i]);
        Probe probe = {corners->arrangement, &point, NULL};
        bool was_on_line = false;

        check_interrupt_at(i);
        if (probe_enclosure(probe, plain->power))
            weights[hierarchy_descend(probe, plain, corners, &was_on_line) & ~TERMINAL]++;
    }
    for (uint32_t i = 0; i < plain->triangle_count; i++)
        weights[i] /= (float)sample->count;
}

void hierarchy_build(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index)
{
    int32_t power = enclosing_power(arrangement);
    VECTOR(float) weights = {0};
    Triangles triangles = {0};
    Arena arena;

    arena_init(&arena);
    Corners corners = corners_make(arrangement, power, &arena);

    triangulate(&corners, &triangles);
    vector_fill_zero(&weights, triangles.count);
    build_levels(&corners, power, &triangles, weights.items, index);
    if (settings->sample.count > 0) {
        weigh_triangles(&corners, (const void *)index->items, &settings->sample, weights.items);
        build_levels(&corners, power, &triangles, weights.items, index);
    }
    vector_free(&weights);
    vector_free(&triangles);
    arena_release(&arena);
}
