/* Walking a method's graph, and writing it with the nodes that a search visits marked. */
#include "format/dot.h"

#include "base/hash.h"

#define PATH_STYLE "color=\"#d00000\", penwidth=2"

typedef struct Graph {
    Trace trace;
    Bytes *dot;
    PairTable visited; /* the nodes that the search visits, each with its index in `outcomes` */
    Labels outcomes;
    PairTable numbers; /* the number in the output of each node queued */
    VECTOR(NodeId) queue;
} Graph;

static uint32_t look_up(const PairTable *table, NodeId id)
{
    return pair_table_get(table, (uint32_t)((id + 2) >> 32), (uint32_t)(id + 2));
}

/* Adding 2 keeps ROOT_NODE from looking like a free slot. */
static void enter(PairTable *table, NodeId id, uint32_t value)
{
    pair_table_put(table, (uint32_t)((id + 2) >> 32), (uint32_t)(id + 2), value);
}

static void note_visit(Trace *trace, const Step *step)
{
    Graph *graph = (Graph *)trace;
    const char *outcome = step->outcome ? step->outcome : "";

    if (step->focus.node == NO_NODE)
        return;
    enter(&graph->visited, step->focus.node, vector_size(&graph->outcomes.ends));
    labels_add(&graph->outcomes, (Label){outcome, strlen(outcome) + 1});
}

static bool is_visited(const Graph *graph, NodeId id)
{
    return look_up(&graph->visited, id) != NONE;
}

/* Queues a node if it is new. Returns its number in the output, or NONE if there is no room. */
static uint32_t admit(Graph *graph, NodeId id)
{
    uint32_t number = look_up(&graph->numbers, id);

    if (number != NONE || (graph->queue.count >= DOT_NODES_MAX && !is_visited(graph, id)))
        return number;
    enter(&graph->numbers, id, vector_size(&graph->queue));
    vector_push(&graph->queue, id);
    return vector_size(&graph->queue) - 1;
}

/* The link that the search's outcome at a node names, or NULL. */
static const GraphLink *named_link(const Graph *graph, NodeId id, const GraphNode *node)
{
    uint32_t outcome = look_up(&graph->visited, id);

    for (size_t i = 0; outcome != NONE && i < node->links.count; i++) {
        const GraphLink *link = &node->links.items[i];

        if (link->label && strcmp(link->label, labels_get(&graph->outcomes, outcome).text) == 0)
            return link;
    }
    return NULL;
}

static void write_node(Graph *graph, uint32_t number, const GraphNode *node)
{
    bool on_path = is_visited(graph, graph->queue.items[number]);
    const GraphLink *named = named_link(graph, graph->queue.items[number], node);
    size_t hidden = 0;

    for (size_t i = 0; i < node->links.count; i++) {
        GraphLink link = node->links.items[i];
        uint32_t child = admit(graph, link.child);
        bool is_taken =
            named ? named == &node->links.items[i] : on_path && is_visited(graph, link.child);

        check_interrupt_at(i);
        hidden += child == NONE;
        if (child != NONE)
            bytes_printf(graph->dot, "  n%u -> n%u [label=\"%s\"%s];\n", number, child,
                         link.label ? link.label : "", is_taken ? ", " PATH_STYLE : "");
    }
    bytes_printf(graph->dot, "  n%u [label=\"%s", number, node->label);
    if (hidden > 0)
        bytes_printf(graph->dot, "\\n(%zu links not shown)", hidden);
    bytes_printf(graph->dot, "\"%s];\n", on_path ? ", " PATH_STYLE : "");
}

void dot_write(Bytes *dot, const Map *map, const Position *point)
{
    const Method *method = map->options.method;
    Graph graph = {.trace.record = note_visit, .dot = dot};
    GraphNode node = {.arrangement = &map->subdivision.arrangement, .label = "no index"};

    if (point) {
        note_visit(&graph.trace, &(Step){.focus.node = ROOT_NODE});
        map_explain(map, point, &graph.trace);
    }
    bytes_printf(dot, "digraph %s {\n  node [shape=box];\n", method->name);
    admit(&graph, ROOT_NODE);
    for (uint32_t number = 0; number < graph.queue.count; number++) {
        node.links.count = 0;
        if (method->graph)
            method->graph(map->index.items, graph.queue.items[number], &node);
        write_node(&graph, number, &node);
    }
    bytes_add_text(dot, "}\n");
    vector_free(&node.links);
    vector_free(&graph.queue);
    labels_free(&graph.outcomes);
    pair_table_free(&graph.visited);
    pair_table_free(&graph.numbers);
}
