/* The method `slab`: a binary search of the vertices for the slab, then down that slab's tree. */
#include "index/slab/slabs.h"

/* A node of the graph is its kind and two numbers of this many bits. */
#define ID_FIELD_BITS 30

typedef enum IdKind {
    ID_SLABS, /* the first and last slab that the binary search has left */
    ID_NODE,
    ID_GAP /* where a link is absent: the edge, and the side of it */
} IdKind;

/* The labels of links, indexed by whether the link is a spare one, and by Side. */
static const char *const LINK_LABELS[2][2] = {
    {"below", "above"}, {"below, by the spare link", "above, by the spare link"}};

static inline NodeId make_id(IdKind kind, uint32_t first, uint32_t second)
{
    return ((NodeId)kind << ID_FIELD_BITS | first) << ID_FIELD_BITS | second;
}

static inline NodeId link_id(const SlabNode *parent, Side side, uint32_t child)
{
    return child == NONE ? make_id(ID_GAP, parent->edge, side) : make_id(ID_NODE, child, 0);
}

/* Vertex v separates slabs v and v + 1, so `open` also names the first and last slab left. */
static inline int test_vertex(const void *probe, uint32_t vertex, Span open)
{
    return probe_vertex(*(const Probe *)probe, vertex, make_id(ID_SLABS, open.from, open.to));
}

/* The point's slab is `before`. For a point at a vertex, that is the slab just left of it. */
static inline VertexRank find_slab(Probe probe)
{
    VertexRank rank = search_vertices(probe.arrangement, test_vertex, &probe);

    if (!rank.is_vertex)
        probe_arrive(probe, make_id(ID_SLABS, rank.before, rank.before));
    return rank;
}

static inline Cell slab_search(Probe probe, const void *index)
{
    const Slabs *slabs = index;
    VertexRank rank = find_slab(probe);
    uint32_t slab = rank.before;
    uint32_t below = NONE;

    if (rank.is_vertex)
        return vertex_cell(slab);
    for (uint32_t link = slabs_roots(slabs)[slab]; link != NONE;) {
        const SlabNode *node = &slabs->nodes[link];
        int order = edge_side(probe.arrangement, node->edge, probe.point);
        Side side = order > 0 ? ABOVE : BELOW;

        TRACE(probe,
              focus_on_element(probe.arrangement, element_of_edge(node->edge),
                               make_id(ID_NODE, link, 0)),
              "edge %u => %s", node->edge + 1,
              order == 0 ? "on" : LINK_LABELS[slab_takes_spare(node, slab, side)][side]);
        if (UNLIKELY(order == 0))
            return edge_cell(node->edge);
        below = side == ABOVE ? node->edge : below;
        link = slab_child(node, slab, side);
        if (link == NONE)
            probe_arrive(probe, link_id(node, side, link));
    }
    return face_cell(dcel_face_over(&probe.arrangement->dcel, below));
}

DEFINE_SEARCH(slab)

/* An edge that holds the point, or ends at it, is passed like one behind the ray. */
static uint32_t slab_shoot(Probe probe, const void *index, Side direction)
{
    const Slabs *slabs = index;
    uint32_t slab = find_slab(probe).before;
    uint32_t edge = NONE;

    for (uint32_t link = slabs_roots(slabs)[slab]; link != NONE;) {
        const SlabNode *node = &slabs->nodes[link];
        int order = probe_edge(probe, node->edge, NO_NODE);
        Side taken = order == 0 ? direction : order > 0 ? ABOVE : BELOW;

        edge = taken == direction ? edge : node->edge;
        link = slab_child(node, slab, taken);
    }
    return edge;
}

static void slab_describe(const void *index, Figures *figures)
{
    const Slabs *slabs = index;

    vector_push(figures, (Figure){"slabs", slabs->slab_count});
    vector_push(figures, (Figure){"nodes", slabs->node_count});
    vector_push(figures, (Figure){"copies", slabs->copies});
    vector_push(figures, (Figure){"ply", slabs->ply});
}

static void graph_slabs(const Slabs *slabs, uint32_t first, uint32_t last, GraphNode *node)
{
    uint32_t vertex = middle_vertex((Span){first, last});
    uint32_t root = slabs_roots(slabs)[first];

    if (first < last) {
        graph_node_label(node, "vertex %u", vertex + 1);
        vector_push(&node->links, (GraphLink){make_id(ID_SLABS, first, vertex), "left"});
        vector_push(&node->links, (GraphLink){make_id(ID_SLABS, vertex + 1, last), "right"});
        return;
    }
    graph_node_label(node, "slab %u", first);
    if (root != NONE)
        vector_push(&node->links, (GraphLink){make_id(ID_NODE, root, 0), NULL});
}

static void graph_edge(const SlabNode *test, GraphNode *node)
{
    SpareLink spare = test->spare;

    graph_node_label(node, "edge %u", test->edge + 1);
    for (Side side = BELOW; side <= ABOVE; side++)
        vector_push(&node->links,
                    (GraphLink){link_id(test, side, test->child[side]), LINK_LABELS[false][side]});
    if (spare.first_slab == NONE)
        return;
    graph_node_label(node, "edge %u, spare link from slab %u", test->edge + 1, spare.first_slab);
    vector_push(&node->links,
                (GraphLink){link_id(test, spare.side, spare.child), LINK_LABELS[true][spare.side]});
}

static void slab_graph(const void *index, NodeId id, GraphNode *node)
{
    const uint32_t field_mask = (UINT32_C(1) << ID_FIELD_BITS) - 1;
    const Slabs *slabs = index;
    NodeId kind = id >> 2 * ID_FIELD_BITS;
    uint32_t first = (uint32_t)(id >> ID_FIELD_BITS) & field_mask;
    uint32_t second = (uint32_t)id & field_mask;

    if (id == ROOT_NODE) {
        graph_node_label(node, "slabs");
        vector_push(&node->links, (GraphLink){make_id(ID_SLABS, 0, slabs->slab_count - 1), NULL});
    } else if (kind == ID_SLABS) {
        graph_slabs(slabs, first, second, node);
    } else if (kind == ID_NODE) {
        graph_edge(&slabs->nodes[first], node);
    } else {
        graph_node_label(node, "the face %s edge %u", LINK_LABELS[false][second], first + 1);
    }
}

const Method SLAB_METHOD = {.name = "slab",
                            .version = 1,
                            .build = slabs_build,
                            .locate = slab_locate,
                            .explain = slab_explain,
                            .shoot = slab_shoot,
                            .describe = slab_describe,
                            .graph = slab_graph};
