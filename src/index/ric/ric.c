/*
 * The method `ric`: a randomized incremental trapezoidal map of the whole arrangement.
 *
 * Tuning follows Arya, Malamatos and Mount, "A simple entropy-based algorithm for planar point
 * location" (2001). An element that bounds trapezoids of total probability P gets the weight
 * ceil(K P n), and that many chances to be drawn early.
 */
#include "base/sort.h"
#include "index/ric/dag.h"
#include "index/ric/trapezoids.h"

#define WEIGHT_FACTOR 5

/* An element at a vertex. Inserting any one of them raises the vertex's wall. */
static Element element_at(const Dcel *dcel, uint32_t vertex)
{
    if (dcel_is_isolated(dcel, vertex))
        return element_of_vertex(vertex);
    return element_of_edge(dcel->vertex_links.items[vertex] / 2);
}

/* Lists the up to four elements around each sample point's trapezoid. */
static void list_bounds(const Arrangement *arrangement, const IndexSettings *settings,
                        Indexes *elements, SortItems *hits)
{
    Random random = {(uint64_t)settings->seed};
    TrapezoidMap map;

    trapezoid_map_init(&map, arrangement, false);
    trapezoid_map_fill(&map, elements, &random, NONE, NONE);
    for (size_t i = 0; i < settings->sample.count; i++) {
        Position point = position_of_doubles(settings->sample.items[i]);
        Outline around = trapezoid_map_find(&map, &point);

        check_interrupt_at(i);
        for (Side side = BELOW; side <= ABOVE; side++) {
            uint32_t wall = side == BELOW ? around.left : around.right;

            if (around.edge[side] != NONE)
                vector_push(hits, (SortItem){element_of_edge(around.edge[side]), 0});
            if (wall != NONE)
                vector_push(hits, (SortItem){element_at(&arrangement->dcel, wall), 0});
        }
    }
    trapezoid_map_free(&map);
}

/* Repeats each element so that it is there as many times as its weight. */
static void add_weights(const Arrangement *arrangement, const IndexSettings *settings,
                        Indexes *elements)
{
    uint64_t scale = WEIGHT_FACTOR * elements->count;
    SortItems hits = {0};

    list_bounds(arrangement, settings, elements, &hits);
    sort_items(&hits, NULL, NULL);
    for (size_t first = 0, end = 0; first < hits.count; first = end) {
        while (end < hits.count && hits.items[end].key == hits.items[first].key)
            end++;
        for (uint64_t extra = ((end - first) * scale - 1) / hits.count; extra > 0; extra--)
            vector_push(elements, (Element)hits.items[first].key);
    }
    vector_free(&hits);
}

static void ric_build(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index)
{
    Indexes elements = {0};

    list_elements(&arrangement->dcel, &elements);
    DagBounds bounds = dag_bounds(elements.count, settings->guarantee);

    if (settings->sample.count > 0)
        add_weights(arrangement, settings, &elements);
    dag_build(arrangement, &elements, settings->seed, bounds, index);
    vector_free(&elements);
}

static bool ric_update(const void *before, const Change *change, const IndexSettings *settings,
                       Bytes *index)
{
    return dag_update(before, change, settings->seed, settings->guarantee, index);
}

static inline Cell ric_search(Probe probe, const void *index)
{
    return dag_search(probe, index);
}

DEFINE_SEARCH(ric)

const Method RIC_METHOD = {.name = "ric",
                           .version = 2,
                           .serves = KIND_UNBOUNDED | KIND_CURVED | KIND_SEAMED,
                           .is_tunable = true,
                           .build = ric_build,
                           .update = ric_update,
                           .locate = ric_locate,
                           .explain = ric_explain,
                           .shoot = dag_shoot,
                           .describe = dag_describe,
                           .graph = dag_graph};
