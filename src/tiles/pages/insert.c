/*
 * Parts are clipped on their way down the tree, and appended to their leaves. A leaf that has grown
 * by a share of its size is written anew, which prunes, sorts and perhaps divides it. So each byte
 * is written a bounded number of times, even in a leaf that cannot be divided.
 */
#include "tiles/pages/insert.h"

#include "tiles/clip.h"
#include "tiles/pages/meta.h"
#include "tiles/split.h"

#define GROWTH_MAX 1.75

typedef struct Division {
    Splitter splitter;
    Pager *pager;
    VECTOR(StoredNode) nodes; /* in preorder */
} Division;

static void add_inner(Splitter *splitter, Axis axis, double split)
{
    vector_push(&((Division *)splitter)->nodes,
                (StoredNode){.split = split, .axis = (uint16_t)axis});
}

static StoredNode create_leaf(Pager *pager, Bounds region, Bytes *entries)
{
    return (StoredNode){.block =
                            entries->count > 0 ? leaf_create(pager, region, entries) : NO_BLOCK,
                        .axis = NODE_LEAF};
}

static void add_leaf(Splitter *splitter, const Bag *bag, const PartList *parts, Bounds region)
{
    Division *division = (Division *)splitter;
    Bytes entries = {0};

    if (division->nodes.count == 0)
        return;
    entries_write(&entries, bag, parts);
    StoredNode node = create_leaf(division->pager, region, &entries);

    vector_push(&division->nodes, node);
    vector_free(&entries);
}

/* Replaces a leaf by a subtree with those parts, unless no cut is worth it. It frees the parts. */
static bool divide(const Leaf *leaf, Branch branch, Bag *bag, PartList *parts)
{
    Division division = {.splitter = {add_inner, add_leaf, tile_weight_max()},
                         .pager = leaf->pager};

    split_parts(&division.splitter, bag, parts, branch.region, branch.depth);
    if (division.nodes.count == 0)
        return false;
    tree_graft(leaf, branch, division.nodes.items);
    vector_free(&division.nodes);
    return true;
}

static bool divide_entries(const Leaf *leaf, Branch branch, const Bytes *entries)
{
    size_t weight = 0;
    Bag bag = {0};

    for (size_t at = 0; at < entries->count; at += entry_at(entries, at).head->bytes)
        weight += entry_at(entries, at).head->corner_count;
    if (weight <= tile_weight_max())
        return false;
    vector_reserve(&bag.points.rounded, weight + weight / 8);
    for (size_t at = 0; at < entries->count; at += entry_at(entries, at).head->bytes)
        entry_to_bag(entry_at(entries, at), &bag);
    bool is_divided = divide(leaf, branch, &bag, &bag.parts);

    bag_free(&bag);
    return is_divided;
}

void leaf_rewrite(const Leaf *leaf, Branch branch, Bytes *entries, const Indexes *blocks)
{
    if (!divide_entries(leaf, branch, entries)) {
        if (leaf->block != NO_BLOCK && entries->count > 0)
            leaf_replace(leaf, entries);
        else
            tree_graft(leaf, branch,
                       (StoredNode[]){create_leaf(leaf->pager, branch.region, entries)});
    }
    leaf_discard(leaf, blocks);
}

bool leaf_read_pruned(const Leaf *leaf, Pruner *pruner, Bytes *entries, Indexes *blocks)
{
    size_t kept = 0;

    if (leaf->block == NO_BLOCK)
        return false;
    if (!leaf_read(leaf, entries, blocks))
        page_fail(leaf->pager, leaf->block, "its tile has changed under its lock");
    for (size_t at = 0, bytes; at < entries->count; at += bytes) {
        const EntryHead *head = entry_at(entries, at).head;

        bytes = head->bytes;
        if (pruner && pruner->is_gone(pruner, entry_row(head)))
            continue;
        if (kept < at)
            memmove(entries->items + kept, head, bytes);
        kept += bytes;
    }
    entries->count = kept;
    return kept < leaf->page.head.bytes;
}

typedef struct Insertion {
    Bag *bag;
    Pruner *pruner;
    NodeReader nodes;
    Leaf leaf;
} Insertion;

static bool has_room(const Leaf *leaf, size_t bytes)
{
    const Head *head = &leaf->page.head;

    return leaf->block != NO_BLOCK && (double)(head->bytes + bytes) <=
                                          GROWTH_MAX * head->sorted_bytes + leaf->pager->page_bytes;
}

static void add_to_leaf(Insertion *insertion, Branch branch, const PartList *parts)
{
    Leaf *leaf = &insertion->leaf;
    Bytes entries = {0};
    Indexes blocks = {0};

    /* A heavy bag that meets an empty leaf need not become entries first. It is only borrowed. */
    if (leaf->block == NO_BLOCK && part_list_weight(parts) > tile_weight_max()) {
        PartList borrowed = *parts;

        borrowed.bounds.capacity = borrowed.shapes.corners.capacity = 0;
        borrowed.shapes.polylines.capacity = borrowed.shapes.parts.capacity = 0;
        if (divide(leaf, branch, insertion->bag, &borrowed))
            return;
    }
    if (has_room(leaf, part_list_weight(parts) * sizeof(Vec2) +
                           parts->bounds.count * sizeof(EntryHead))) {
        entries_write(&entries, insertion->bag, parts);
        leaf_append(leaf, &entries);
    } else {
        leaf_read_pruned(leaf, insertion->pruner, &entries, &blocks);
        entries_write(&entries, insertion->bag, parts);
        leaf_rewrite(leaf, branch, &entries, &blocks);
    }
    vector_free(&entries);
    vector_free(&blocks);
}

/* Takes parts that are clipped for a branch down to their leaves, and frees them. */
static void distribute(Insertion *insertion, Branch branch, PartList *parts)
{
    Pager *pager = insertion->nodes.pager;
    StoredNode node = tree_read(&insertion->nodes, branch);
    PartList halves[2] = {0};

    if (node.axis == NODE_LEAF) {
        pager->lock(pager, branch.address);
        node = tree_open(&insertion->nodes, branch, &insertion->leaf);
        if (node.axis == NODE_LEAF)
            add_to_leaf(insertion, branch, parts);
        pager->unlock(pager, branch.address);
    }
    if (node.axis != NODE_LEAF)
        clip_in_two(insertion->bag, parts, branch.region, (Axis)node.axis, node.split, halves);
    part_list_free(parts);
    for (uint32_t half = 0; half < 2; half++) {
        if (part_list_weight(&halves[half]) > 0)
            distribute(insertion, tree_child(branch, node, half), &halves[half]);
    }
}

void pages_insert(Pager *pager, Bag *bag, Pruner *pruner)
{
    Bounds extent = part_list_bounds(&bag->parts);
    Insertion insertion;

    if (part_list_weight(&bag->parts) == 0)
        return;
    insertion.bag = bag;
    insertion.pruner = pruner;
    node_reader_init(&insertion.nodes, pager);
    distribute(&insertion, tree_root(pager), &bag->parts);
    meta_include(pager, bag, extent);
}
