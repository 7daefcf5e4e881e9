/*
 * The method `chain`: a binary search among the chains, each step of which is a binary search
 * along one chain.
 *
 * The point is first placed among the vertices. As those are numbered in order, the searches along
 * the chains then compare only numbers.
 */
#include "index/chain/chains.h"

static inline NodeId node_of_subtree(ChainRange subtree)
{
    return (NodeId)subtree.lowest << 32 | subtree.highest;
}

static inline ChainRange subtree_of_node(NodeId node)
{
    return (ChainRange){(uint32_t)(node >> 32), (uint32_t)node};
}

static inline int test_vertex(const void *probe, uint32_t vertex, Span open)
{
    (void)open;
    return probe_vertex(*(const Probe *)probe, vertex, ROOT_NODE);
}

/*
 * The link of a subtree's root chain that passes over or under a point that comes after `slab`
 * vertices. The root must store that link.
 */
static inline const ChainLink *find_link(Probe probe, const ChainTree *tree, ChainRange subtree,
                                         uint32_t slab)
{
    const ChainLink *links = chain_tree_links(tree);
    uint32_t first = chain_tree_starts(tree)[subtree_root(subtree) - 1];
    uint32_t end = chain_tree_starts(tree)[subtree_root(subtree)];

    while (end - first > 1) {
        uint32_t middle = first + (end - first) / 2;
        uint32_t vertex = links[middle].span.from;

        if (probe_note(probe, element_of_vertex(vertex), node_of_subtree(subtree),
                       vertex < slab ? 1 : -1) > 0)
            first = middle;
        else
            end = middle;
    }
    return &links[first];
}

/* -1, 0 or 1 as the point is below, on or above a link. */
static inline int discriminate(Probe probe, const ChainLink *link, NodeId node)
{
    if (link->cell.kind == CELL_EDGE)
        return probe_edge(probe, link->cell.index, node);
    Position from = arrangement_vertex(probe.arrangement, link->span.from);
    Position to = arrangement_vertex(probe.arrangement, link->span.to);
    int side = orientation(&from, &to, probe.point);

    TRACE(probe, focus_on_segment(node, from.at, to.at),
          "diagonal from vertex %u to vertex %u => %s", link->span.from + 1, link->span.to + 1,
          word_for_side(side, "below", "above"));
    return side;
}

/* The cell on one side of a link, or the link's own cell if `side` is 0. */
static inline Cell cell_beside(const Dcel *dcel, const ChainLink *link, int side)
{
    if (side == 0 || link->cell.kind == CELL_FACE)
        return link->cell;
    return face_cell(side > 0 ? dcel_face_above(dcel, link->cell.index)
                              : dcel_face_below(dcel, link->cell.index));
}

/* Goes down to the first chain whose side of the point is still open. */
static inline ChainRange skip_known_chains(Probe probe, ChainRange subtree, ChainRange open)
{
    for (;;) {
        uint32_t root = subtree_root(subtree);

        if (open.lowest <= root && root <= open.highest)
            return subtree;
        TRACE(probe, (Focus){.node = node_of_subtree(subtree)}, "chain %u, already known => %s",
              root, root < open.lowest ? "above" : "below");
        subtree = subtree_child(subtree, root < open.lowest ? ABOVE : BELOW);
    }
}

static inline Cell chain_search(Probe probe, const void *index)
{
    const ChainTree *tree = index;
    const Dcel *dcel = &probe.arrangement->dcel;
    ChainRange subtree = chain_tree_all(tree);
    ChainRange open = subtree;
    VertexRank rank = search_vertices(probe.arrangement, test_vertex, &probe);

    if (rank.is_vertex)
        return vertex_cell(rank.before);
    if (rank.before == 0 || rank.before == dcel_vertex_count(dcel))
        return face_cell(OUTER_FACE);
    for (;;) {
        const ChainLink *link = find_link(probe, tree, subtree, rank.before);
        int side = discriminate(probe, link, node_of_subtree(subtree));

        if (side > 0)
            open.lowest = link->chains.highest + 1;
        else
            open.highest = link->chains.lowest - 1;
        if (side == 0 || range_is_empty(open)) {
            probe_arrive(probe, node_of_subtree(subtree));
            return cell_beside(dcel, link, side);
        }
        subtree = skip_known_chains(probe, subtree_child(subtree, side > 0 ? ABOVE : BELOW), open);
    }
}

DEFINE_SEARCH(chain)

static void chain_describe(const void *index, Figures *figures)
{
    const ChainTree *tree = index;

    vector_push(figures, (Figure){"chains", tree->chain_count});
    vector_push(figures, (Figure){"diagonals", tree->diagonal_count});
    vector_push(figures, (Figure){"stored_edges", tree->link_count});
    vector_push(figures, (Figure){"depth", tree->depth});
}

static void link_subtree(GraphNode *node, ChainRange subtree, const char *label)
{
    if (!range_is_empty(subtree))
        vector_push(&node->links, (GraphLink){node_of_subtree(subtree), label});
}

static void chain_graph(const void *index, NodeId id, GraphNode *node)
{
    const ChainTree *tree = index;

    if (id == ROOT_NODE) {
        graph_node_label(node, "place among the vertices");
        link_subtree(node, chain_tree_all(tree), NULL);
        return;
    }
    ChainRange subtree = subtree_of_node(id);
    uint32_t chain = subtree_root(subtree);
    uint32_t count = chain_tree_starts(tree)[chain] - chain_tree_starts(tree)[chain - 1];

    graph_node_label(node, "chain %u: %u %s", chain, count, count == 1 ? "edge" : "edges");
    link_subtree(node, subtree_child(subtree, ABOVE), "above");
    link_subtree(node, subtree_child(subtree, BELOW), "below");
}

const Method CHAIN_METHOD = {.name = "chain",
                             .version = 1,
                             .build = chain_tree_build,
                             .locate = chain_locate,
                             .explain = chain_explain,
                             .describe = chain_describe,
                             .graph = chain_graph};
