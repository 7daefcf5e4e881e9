/*
 * A query's path depends only on its slab, between two consecutive vertices, and on its gap between
 * two edges there. So this sends one query down the stored DAG for each gap of each slab.
 */
#include "support/paths.h"

#include "index/ric/dag.h"
#include "support/check.h"

/* The query comes after `slab` vertices, and over the edges whose height is less than `gap`. */
static uint32_t path_length(const Dag *dag, uint32_t slab, uint32_t gap, const Indexes *heights)
{
    uint32_t length = 0;

    for (uint32_t link = dag->root; !(link & DAG_FACE); length++) {
        const DagNode *node = &dag->nodes[link];
        uint32_t index = element_index(node->element);

        link = node->child[element_is_edge(node->element) ? heights->items[index] < gap
                                                          : index < slab];
    }
    return length;
}

/* Turns the edges of one slab, from bottom to top, into those of the slab after the vertex. */
static void pass_vertex(const Arrangement *arrangement, uint32_t vertex, Indexes *edges)
{
    const Dcel *dcel = &arrangement->dcel;
    size_t kept = 0;

    for (size_t i = 0; i < edges->count; i++) {
        if (dcel->edges.items[edges->items[i]].to != vertex)
            edges->items[kept++] = edges->items[i];
    }
    edges->count = kept;
    for (uint32_t edge = edges_before(dcel, vertex); edge < edges_before(dcel, vertex + 1);
         edge++) {
        size_t place = edges->count;

        vector_push(edges, edge);
        for (; place > 0 && edge_is_above(arrangement, edges->items[place - 1], edge); place--)
            edges->items[place] = edges->items[place - 1];
        edges->items[place] = edge;
    }
}

static uint32_t longest_by_brute_force(const Arrangement *arrangement, const Dag *dag)
{
    Indexes edges = {0};
    Indexes heights = {0};
    uint32_t longest = 0;

    vector_fill_zero(&heights, arrangement->dcel.edges.count);
    for (uint32_t slab = 0; slab <= dcel_vertex_count(&arrangement->dcel); slab++) {
        if (slab > 0)
            pass_vertex(arrangement, slab - 1, &edges);
        for (uint32_t height = 0; height < edges.count; height++)
            heights.items[edges.items[height]] = height;
        for (uint32_t gap = 0; gap <= edges.count; gap++) {
            uint32_t length = path_length(dag, slab, gap, &heights);

            longest = MAXIMUM(longest, length);
        }
    }
    vector_free(&edges);
    vector_free(&heights);
    return longest;
}

bool verifiers_find_longest_path(const Arrangement *arrangement, int64_t seed, size_t *shorter)
{
    Bytes recursive = {0};
    Bytes by_ply = {0};

    RIC_METHOD.build(arrangement, &(IndexSettings){.seed = seed, .guarantee = GUARANTEE_PATHS},
                     &recursive);
    RIC_METHOD.build(arrangement, &(IndexSettings){.seed = seed, .guarantee = GUARANTEE_PLY},
                     &by_ply);
    const Dag *first = (const void *)recursive.items;
    const Dag *second = (const void *)by_ply.items;
    uint32_t longest = longest_by_brute_force(arrangement, first);

    /* One seed gives one DAG, as long as both verifiers accept the same attempt. */
    bool agree = CHECK_THAT(first->longest_path == longest && second->longest_path == longest &&
                                second->ply == longest + 1 && first->size == second->size,
                            "the longest path has %u tests, but the verifiers say %u and %u",
                            longest, first->longest_path, second->longest_path);

    *shorter += longest < first->depth;
    vector_free(&recursive);
    vector_free(&by_ply);
    return agree;
}
