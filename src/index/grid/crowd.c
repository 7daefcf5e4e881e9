/* Picks the elements that meet the strips of the crowded grid cells, and builds their DAG. */
#include "index/grid/crowd.h"

#include "base/sort.h"

/* For each vertex, counts the strips that have started, and those that have ended, by its x. */
static void count_strips(const TickView *view, const Strips *strips, Indexes *started,
                         Indexes *ended)
{
    uint32_t vertex_count = dcel_vertex_count(&view->arrangement->dcel);
    SortItems bounds = {0};
    uint32_t counts[2] = {0, 0};
    size_t next = 0;

    for (size_t i = 0; i < strips->count; i++) {
        vector_push(&bounds, (SortItem){(uint64_t)strips->items[i].start, 0});
        vector_push(&bounds, (SortItem){(uint64_t)strips->items[i].end, 1});
    }
    sort_items(&bounds, NULL, NULL);
    vector_fill_zero(started, vertex_count);
    vector_fill_zero(ended, vertex_count);
    for (uint32_t vertex = 0; vertex < vertex_count; vertex++) {
        int64_t x = view_ticks(view, vertex).x;

        for (; next < bounds.count && (int64_t)bounds.items[next].key <= x; next++)
            counts[bounds.items[next].index]++;
        started->items[vertex] = counts[0];
        ended->items[vertex] = counts[1];
    }
    vector_free(&bounds);
}

void crowd_add_dag(const TickView *view, const Strips *strips, Indexes *elements, int64_t seed,
                   Bytes *index)
{
    const Arrangement *arrangement = view->arrangement;
    Indexes started = {0};
    Indexes ended = {0};
    size_t kept = 0;

    count_strips(view, strips, &started, &ended);
    for (size_t i = 0; i < elements->count; i++) {
        Span span = element_span(&arrangement->dcel, elements->items[i]);

        if (started.items[span.to] > ended.items[span.from] ||
            (arrangement_is_enclosed(arrangement) &&
             !view_holds(view, element_bounds(arrangement, elements->items[i]))))
            elements->items[kept++] = elements->items[i];
    }
    elements->count = kept;
    vector_free(&started);
    vector_free(&ended);
    dag_build(arrangement, elements, seed, dag_bounds(kept, GUARANTEE_DEPTH), index);
}
