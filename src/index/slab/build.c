/*
 * Sweeps a red-black tree over the map, and records each version by limited node copying.
 *
 * A changed link goes into its node's spare link. If that is taken, the node is copied, which
 * changes a link of its parent. A copy retires a full node for one with a free link, so there are
 * no more copies than links that the red-black tree itself changes: O(1) for each edge.
 */
#include "arrangement/scanline.h"
#include "base/limits.h"
#include "index/slab/red_black.h"
#include "index/slab/slabs.h"

typedef struct Builder {
    RedBlackTree tree;
    VECTOR(SlabNode) nodes;
    Indexes latest;       /* the newest node of each edge in the tree; NONE for the others */
    Indexes roots;        /* the root of each finished slab; the count is the present slab */
    uint32_t first_fresh; /* no finished slab can reach this node or a later one */
} Builder;

static uint32_t latest_node(const Builder *builder, uint32_t edge)
{
    return edge == NONE ? NONE : builder->latest.items[edge];
}

static void add_node(Builder *builder, uint32_t edge, uint32_t below, uint32_t above)
{
    builder->latest.items[edge] = vector_size(&builder->nodes);
    vector_push(&builder->nodes, (SlabNode){edge, {below, above}, {NONE, BELOW, NONE}});
}

/* Sets a link from the present slab on. Returns false if the node has no room for that. */
static bool redirect(Builder *builder, uint32_t index, Side side, uint32_t child)
{
    SlabNode *node = &builder->nodes.items[index];
    uint32_t slab = vector_size(&builder->roots);

    if (slab_child(node, slab, side) == child)
        return true;
    if (index >= builder->first_fresh) {
        node->child[side] = child;
        return true;
    }
    if (node->spare.first_slab < slab ||
        (node->spare.first_slab == slab && node->spare.side != side))
        return false;
    node->spare = (SpareLink){slab, side, child};
    return true;
}

/* Gives an edge's node the children that the edge now has, copying upwards as far as need be. */
static void record_links(Builder *builder, uint32_t edge)
{
    while (latest_node(builder, edge) != NONE) {
        const RedBlackNode *present = &builder->tree.nodes.items[edge];
        uint32_t node = latest_node(builder, edge);
        uint32_t below = latest_node(builder, present->child[BELOW]);
        uint32_t above = latest_node(builder, present->child[ABOVE]);

        if (redirect(builder, node, BELOW, below) && redirect(builder, node, ABOVE, above))
            return;
        add_node(builder, edge, below, above);
        edge = present->parent;
    }
}

static void finish_slab(Builder *builder)
{
    Indexes *relinked = &builder->tree.relinked;

    for (size_t i = 0; i < relinked->count; i++) {
        check_interrupt_at(i + 1);
        record_links(builder, relinked->items[i]);
    }
    relinked->count = 0;
    vector_push(&builder->roots, latest_node(builder, builder->tree.root));
    builder->first_fresh = vector_size(&builder->nodes);
    check_limit(vector_bytes(&builder->nodes) + vector_bytes(&builder->roots), LIMIT_OPEN_BYTES,
                "bytes of index");
}

/* Edges that start take the places of those that end, so most vertices need no balancing. */
static void pass_vertex(Builder *builder, const Scanline *line)
{
    uint32_t starting_count = line->end_starting - line->first_starting;

    for (uint32_t i = 0; i < line->ending.count; i++) {
        check_interrupt_at(i + 1);
        if (i < starting_count)
            red_black_replace(&builder->tree, line->ending.items[i], line->first_starting + i);
        else
            red_black_remove(&builder->tree, line->ending.items[i]);
        builder->latest.items[line->ending.items[i]] = NONE;
    }
    for (uint32_t i = 0; i < starting_count; i++) {
        uint32_t edge = line->first_starting + i;

        check_interrupt_at(i + 1);
        if (i >= line->ending.count)
            red_black_insert_above(&builder->tree, edge, i == 0 ? line->edge_below : edge - 1);
        add_node(builder, edge, NONE, NONE);
    }
}

void slabs_build(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index)
{
    uint32_t vertex_count = dcel_vertex_count(&arrangement->dcel);
    uint32_t edge_count = dcel_edge_count(&arrangement->dcel);
    Slabs header = {.slab_count = vertex_count + 1};
    Builder builder = {0};
    uint32_t ended = 0;
    Scanline line;

    (void)settings;
    red_black_init(&builder.tree, edge_count);
    vector_fill_none(&builder.latest, edge_count);
    vector_reserve(&builder.nodes, edge_count);
    finish_slab(&builder);
    scanline_init(&line, arrangement);
    while (scanline_advance(&line)) {
        report_progress_at("building the slabs", line.passed, vertex_count);
        pass_vertex(&builder, &line);
        finish_slab(&builder);
        ended += vector_size(&line.ending);
        if (header.ply < line.end_starting - ended)
            header.ply = line.end_starting - ended;
    }
    scanline_free(&line);
    assert(builder.tree.root == NONE && builder.roots.count == header.slab_count);
    red_black_free(&builder.tree);

    header.node_count = vector_size(&builder.nodes);
    header.copies = header.node_count - edge_count;
    vector_reserve(index,
                   sizeof(header) + vector_bytes(&builder.nodes) + vector_bytes(&builder.roots));
    bytes_add(index, &header, sizeof(header));
    bytes_add(index, builder.nodes.items, vector_bytes(&builder.nodes));
    bytes_add(index, builder.roots.items, vector_bytes(&builder.roots));
    vector_free(&builder.nodes);
    vector_free(&builder.latest);
    vector_free(&builder.roots);
}
