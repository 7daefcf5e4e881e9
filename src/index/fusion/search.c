/*
 * The method `fusion`. At each node the word operation ranks the point among the keys, and exact
 * comparisons settle those that it leaves in doubt.
 */
#include "index/fusion/fusion.h"

static const char *const GAP_LABELS[LANES + 1] = {"gap 0", "gap 1", "gap 2", "gap 3", "gap 4",
                                                  "gap 5", "gap 6", "gap 7", "gap 8"};

static inline const char *word_for_keys(const FusionNode *node)
{
    return element_is_edge(node->keys[0]) ? "edges" : "vertices";
}

static inline Focus focus_on_gap(Probe probe, const FusionNode *node, uint32_t link, uint32_t gap)
{
    return focus_on_element(probe.arrangement, node->keys[gap > 0 ? gap - 1 : 0], link);
}

/* Names the link that is taken, for the graph. This is no comparison, so it has no test. */
static inline void leave_by_gap(Probe probe, uint32_t link, uint32_t gap)
{
    if (UNLIKELY(probe.trace))
        probe.trace->record(probe.trace, &(Step){.focus.node = link, .outcome = GAP_LABELS[gap]});
}

static inline Ranks rank_roughly(Probe probe, const FusionNode *node, uint32_t link, Vec2 ticks)
{
    if (!node->is_packed)
        return (Ranks){0, node->count};
    Ranks ranks = element_is_edge(node->keys[0])
                      ? rank_among_edges(fusion_packed(node), node->count, ticks)
                      : rank_among_vertices(fusion_packed(node), node->count, ticks);

    TRACE(probe, focus_on_gap(probe, node, link, ranks.first), "%d packed %s => %s%s%s",
          node->count, word_for_keys(node), GAP_LABELS[ranks.first],
          ranks.first < ranks.end ? " to " : "",
          ranks.first < ranks.end ? GAP_LABELS[ranks.end] : "");
    return ranks;
}

/* Narrows the ranks down to one gap. Returns the key that holds the point, or NONE. */
static inline Element rank_exactly(Probe probe, const FusionNode *node, uint32_t link, Ranks *ranks)
{
    while (ranks->first < ranks->end) {
        uint32_t middle = (ranks->first + ranks->end) / 2;
        Element key = node->keys[middle];
        int side = element_is_edge(key) ? probe_edge(probe, element_index(key), link)
                                        : probe_vertex(probe, element_index(key), link);

        if (UNLIKELY(side == 0))
            return key;
        if (side > 0)
            ranks->first = middle + 1;
        else
            ranks->end = middle;
    }
    leave_by_gap(probe, link, ranks->first);
    return NONE;
}

static inline Cell fusion_search(Probe probe, const void *index)
{
    const Fusion *fusion = index;
    uint32_t link = fusion->root;
    Vec2 ticks;

    if (!ticks_of(&fusion->rulers, probe.point->at, &ticks)) {
        TRACE(probe, (Focus){.node = ROOT_NODE}, "bounds of the map => outside");
        return face_cell(OUTER_FACE);
    }
    while (!(link & FUSION_FACE)) {
        const FusionNode *node = fusion_node(fusion, link);
        Ranks ranks = rank_roughly(probe, node, link, ticks);
        Element held = rank_exactly(probe, node, link, &ranks);

        if (UNLIKELY(held != NONE))
            return element_cell(held);
        link = fusion_links(node)[ranks.first];
    }
    probe_arrive(probe, link);
    return face_cell(link & ~FUSION_FACE);
}

DEFINE_SEARCH(fusion)

static void fusion_build(const Arrangement *arrangement, const IndexSettings *settings,
                         Bytes *index)
{
    fusion_build_within(arrangement, settings->seed, USUAL_SAMPLE_BOUNDS, index);
}

static void fusion_describe(const void *index, Figures *figures)
{
    const Fusion *fusion = index;

    vector_push(figures, (Figure){"levels", fusion->levels});
    vector_push(figures, (Figure){"vertex_nodes", fusion->vertex_nodes});
    vector_push(figures, (Figure){"edge_nodes", fusion->edge_nodes});
    vector_push(figures, (Figure){"depth", fusion->depth});
    vector_push(figures, (Figure){"conflicts", fusion->conflicts});
    vector_push(figures, (Figure){"longest_list", fusion->longest_list});
    vector_push(figures, (Figure){"rebuilds", fusion->rebuilds});
}

static void fusion_graph(const void *index, NodeId id, GraphNode *node)
{
    const Fusion *fusion = index;

    if (id == ROOT_NODE) {
        graph_node_label(node, "fusion trees");
        vector_push(&node->links, (GraphLink){fusion->root, NULL});
        return;
    }
    if (id & FUSION_FACE) {
        graph_node_label(node, "face %u", (uint32_t)id & ~FUSION_FACE);
        return;
    }
    const FusionNode *test = fusion_node(fusion, (uint32_t)id);
    Bytes numbers = {0};

    for (uint32_t i = 0; i < test->count; i++)
        bytes_printf(&numbers, " %u", element_index(test->keys[i]) + 1);
    graph_node_label(node, "%s%.*s", word_for_keys(test), (int)numbers.count, numbers.items);
    vector_free(&numbers);
    for (uint32_t gap = 0; gap <= test->count; gap++)
        vector_push(&node->links, (GraphLink){fusion_links(test)[gap], GAP_LABELS[gap]});
}

const Method FUSION_METHOD = {.name = "fusion",
                              .version = 1,
                              .build = fusion_build,
                              .locate = fusion_locate,
                              .explain = fusion_explain,
                              .describe = fusion_describe,
                              .graph = fusion_graph};
