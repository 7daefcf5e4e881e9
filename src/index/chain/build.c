/*
 * Turns a regular graph (regularize.h) into the tree of its chains.
 *
 * A link's weight is the number of chains along it. It is at least 1, and as many chains enter each
 * inner vertex as leave it. There are never more chains than links.
 */
#include "base/limits.h"
#include "index/chain/regularize.h"

/* A vertex, as the chains pass through it. */
typedef struct Junction {
    uint32_t weight_in;
    uint32_t weight_out;
    uint32_t entry;      /* a link that ends here */
    uint32_t next_chain; /* the lowest chain that has entered and not yet left */
} Junction;

typedef struct Builder {
    ChainLinks links;
    Indexes weights;
    VECTOR(Junction) junctions;
} Builder;

static void add_weight(Builder *builder, uint32_t link, uint32_t weight)
{
    Span span = builder->links.items[link].span;

    builder->weights.items[link] += weight;
    builder->junctions.items[span.from].weight_out += weight;
    builder->junctions.items[span.to].weight_in += weight;
}

static void start_weights(Builder *builder, uint32_t vertex_count)
{
    vector_fill_zero(&builder->weights, builder->links.count);
    vector_fill_zero(&builder->junctions, vertex_count);
    for (uint32_t link = 0; link < builder->links.count; link++) {
        Junction *end = &builder->junctions.items[builder->links.items[link].span.to];

        check_interrupt_at(link);
        add_weight(builder, link, 1);
        end->entry = link;
        end->next_chain = NONE;
    }
}

/* The first pass: whatever enters a vertex also leaves it. */
static void push_weights_forwards(Builder *builder)
{
    for (uint32_t link = 0; link < builder->links.count; link++) {
        Junction start = builder->junctions.items[builder->links.items[link].span.from];

        check_interrupt_at(link);
        if (start.weight_in > start.weight_out)
            add_weight(builder, link, start.weight_in - start.weight_out);
    }
}

/* The second pass: whatever leaves a vertex, other than the first, has also entered it. */
static void pull_weights_backwards(Builder *builder)
{
    for (size_t vertex = builder->junctions.count; vertex-- > 1;) {
        Junction junction = builder->junctions.items[vertex];

        check_interrupt_at(vertex);
        if (junction.weight_out > junction.weight_in)
            add_weight(builder, junction.entry, junction.weight_out - junction.weight_in);
    }
}

/* Deals the chains at each vertex out to its links from bottom to top, and returns their number. */
static uint32_t assign_chains(Builder *builder)
{
    if (builder->links.count == 0)
        return 0;
    builder->junctions.items[0].next_chain = 1;
    for (size_t i = 0; i < builder->links.count; i++) {
        ChainLink *link = &builder->links.items[i];
        Junction *start = &builder->junctions.items[link->span.from];
        Junction *end = &builder->junctions.items[link->span.to];

        check_interrupt_at(i);
        assert(link->span.from == 0 || start->weight_in == start->weight_out);
        link->chains.lowest = start->next_chain;
        start->next_chain += builder->weights.items[i];
        link->chains.highest = start->next_chain - 1;
        if (link->chains.lowest < end->next_chain)
            end->next_chain = link->chains.lowest;
    }
    return builder->junctions.items[0].weight_out;
}

static uint32_t lowest_common_ancestor(ChainRange subtree, ChainRange chains)
{
    for (;;) {
        uint32_t root = subtree_root(subtree);

        if (chains.lowest <= root && root <= chains.highest)
            return root;
        subtree = subtree_child(subtree, root < chains.lowest ? ABOVE : BELOW);
    }
}

static void write_tree(const ChainTree *tree, const ChainLinks *links, Bytes *index)
{
    Indexes homes = {0}; /* the chain that stores each link */
    Indexes starts = {0};

    vector_fill_zero(&starts, (size_t)tree->chain_count + 2);
    vector_reserve(&homes, links->count);
    for (size_t i = 0; i < links->count; i++) {
        check_interrupt_at(i);
        report_progress_at("storing chains", i, links->count);
        vector_push(&homes, lowest_common_ancestor(chain_tree_all(tree), links->items[i].chains));
        starts.items[vector_last(&homes) + 1]++;
    }
    buckets_accumulate(&starts);
    check_limit(vector_bytes(links) + vector_bytes(&starts), LIMIT_MAP_BYTES, "bytes");
    bytes_add(index, tree, sizeof(*tree));
    ChainLink *stored = (void *)vector_extend(index, vector_bytes(links));

    for (size_t i = 0; i < links->count; i++) {
        check_interrupt_at(i);
        stored[starts.items[homes.items[i]]++] = links->items[i];
    }
    starts.count--;
    bytes_add(index, starts.items, vector_bytes(&starts));
    bytes_align(index, sizeof(uint64_t));
    vector_free(&homes);
    vector_free(&starts);
}

void chain_tree_build(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index)
{
    Builder builder = {0};
    ChainTree tree = {0};

    (void)settings;
    regularize(arrangement, &builder.links);
    start_weights(&builder, dcel_vertex_count(&arrangement->dcel));
    push_weights_forwards(&builder);
    pull_weights_backwards(&builder);
    tree.chain_count = assign_chains(&builder);
    tree.link_count = vector_size(&builder.links);
    tree.diagonal_count = tree.link_count - dcel_edge_count(&arrangement->dcel);
    for (uint32_t chains = tree.chain_count; chains > 0; chains /= 2)
        tree.depth++;
    write_tree(&tree, &builder.links, index);
    vector_free(&builder.links);
    vector_free(&builder.weights);
    vector_free(&builder.junctions);
}
