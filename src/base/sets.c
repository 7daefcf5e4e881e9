/* Making, mapping and copying shared sets. Recursion is no deeper than an index has bits. */
#include "base/sets.h"

#include "base/limits.h"

/*
 * A set's block is the smallest aligned range of numbers that holds it and whose length is a power
 * of two. A block is encoded as the sum of its first number and the number after its last. The
 * lowest set bit of that sum is the block's length.
 */
static uint32_t block_of(const SetStore *store, Set set)
{
    return set_is_single(set) ? set : store->blocks.items[set_node_index(set)];
}

static uint32_t block_length(uint32_t block)
{
    return block & -block;
}

static bool block_holds(uint32_t outer, uint32_t inner)
{
    return (outer ^ inner) < 2 * block_length(outer);
}

/* The union of two sets whose blocks are disjoint and in order. */
static Set join(SetStore *store, Set low, Set high)
{
    if (low == EMPTY_SET || high == EMPTY_SET)
        return low | high;
    assert(block_of(store, low) < block_of(store, high));
    Set set = pair_table_get(&store->interned, low, high);

    if (set != NONE)
        return set;
    uint32_t block = block_of(store, high);
    uint32_t length = UINT32_C(1) << (31 - __builtin_clz(block_of(store, low) ^ block));

    check_limit(store->nodes.count + 1, LIMIT_SETS, "sets of overlapping shapes");
    vector_push(&store->nodes, (SetNode){{low, high}});
    vector_push(&store->blocks, block & -length);
    set = set_of_node(vector_size(&store->nodes) - 1);
    pair_table_put(&store->interned, low, high, set);
    return set;
}

/* Combines two sets half by half. The block of `wide` is at least as long as that of `narrow`. */
static Set merge(SetStore *store, SetOperator operation, Set wide, Set narrow)
{
    uint32_t outer = block_of(store, wide);
    uint32_t inner = block_of(store, narrow);

    if (!block_holds(outer, inner))
        return outer < inner ? join(store, wide, narrow) : join(store, narrow, wide);
    SetNode node = store->nodes.items[set_node_index(wide)];
    SetNode other = {{EMPTY_SET, EMPTY_SET}};

    if (outer == inner)
        other = store->nodes.items[set_node_index(narrow)];
    else
        other.half[inner > outer] = narrow;
    Set low = set_combine(store, operation, node.half[0], other.half[0]);
    Set high = set_combine(store, operation, node.half[1], other.half[1]);

    return low == node.half[0] && high == node.half[1] ? wide : join(store, low, high);
}

static bool is_pair(const SetStore *store, Set node)
{
    const Set *halves = store->nodes.items[set_node_index(node)].half;

    return set_is_single(halves[0]) && set_is_single(halves[1]);
}

/* The least part of a set that has all its elements from `least` to `most`. */
static Set narrow(const SetNodes *nodes, Set set, uint32_t least, uint32_t most)
{
    while (set_is_node(set)) {
        const Set *half = nodes->items[set_node_index(set)].half;

        if (most < set_extreme(nodes, half[1], 0))
            set = half[0];
        else if (least > set_extreme(nodes, half[0], 1))
            set = half[1];
        else
            return set;
    }
    return set != EMPTY_SET && set_element(set) >= least && set_element(set) <= most ? set
                                                                                     : EMPTY_SET;
}

void set_list_difference(const SetNodes *nodes, Set set, Set other, size_t enough,
                         Indexes *elements)
{
    if (set == other || set == EMPTY_SET || elements->count >= enough)
        return;
    if (other != EMPTY_SET)
        other = narrow(nodes, other, set_extreme(nodes, set, 0), set_extreme(nodes, set, 1));
    if (set == other)
        return;
    if (set_is_single(set)) {
        vector_push(elements, set_element(set));
        return;
    }
    for (int half = 0; half < 2; half++)
        set_list_difference(nodes, nodes->items[set_node_index(set)].half[half], other, enough,
                            elements);
}

Set set_combine(SetStore *store, SetOperator operation, Set a, Set b)
{
    if (a == b)
        return operation == SET_XOR ? EMPTY_SET : a;
    if (a == EMPTY_SET || b == EMPTY_SET)
        return a | b;
    if (block_length(block_of(store, a)) < block_length(block_of(store, b)))
        return set_combine(store, operation, b, a);
    if (set_is_single(b) || is_pair(store, b) || is_pair(store, a))
        return merge(store, operation, a, b);

    /* Results are remembered, so operands like earlier ones cost only as much as they differ. */
    PairTable *results = &store->results[operation];
    Set result = pair_table_get(results, a, b);

    if (result == NONE) {
        host_check_interrupt();
        result = merge(store, operation, a, b);
        check_limit(results->used + 1, LIMIT_SETS, "sets of overlapping shapes");
        pair_table_put(results, a, b, result);
    }
    return result;
}

void set_list(const SetNodes *nodes, Set set, Indexes *elements)
{
    for (; set_is_node(set); set = nodes->items[set_node_index(set)].half[1])
        set_list(nodes, nodes->items[set_node_index(set)].half[0], elements);
    if (set != EMPTY_SET)
        vector_push(elements, set_element(set));
}

/* The result remembered at an index, or NONE. Afterwards `known` has slots up to that index. */
static Set recall(Sets *known, uint32_t index)
{
    while (known->count <= index)
        vector_push(known, NONE);
    return known->items[index];
}

Set set_image(SetImage *image, Set set)
{
    if (!set_is_node(set))
        return set == EMPTY_SET ? EMPTY_SET : set_of(image->images[set_element(set)]);
    uint32_t index = set_node_index(set);

    if (recall(&image->known, index) == NONE) {
        SetNode node = image->store->nodes.items[index];
        Set low = set_image(image, node.half[0]);
        Set high = set_image(image, node.half[1]);

        check_interrupt_at(index);
        image->known.items[index] = set_combine(image->store, SET_UNION, low, high);
    }
    return image->known.items[index];
}

/*
 * Copies a set. Sets that are not nodes are remembered too, so that the loop in set_export has no
 * unpredictable branch.
 */
static Set export_one(SetExport *export, Set set)
{
    Set copy = recall(&export->known, set);

    if (copy != NONE)
        return copy;
    copy = set;
    if (set_is_node(set)) {
        SetNode node = export->store->nodes.items[set_node_index(set)];
        Set low = export_one(export, node.half[0]);
        Set high = export_one(export, node.half[1]);

        copy = set_of_node(vector_size(export->nodes));
        vector_push(export->nodes, (SetNode){{low, high}});
    }
    return export->known.items[set] = copy;
}

void set_export(SetExport *export, Sets *sets)
{
    for (size_t i = 0; i < sets->count; i++) {
        Set set = sets->items[i];
        Set copy = set < export->known.count ? export->known.items[set] : NONE;

        check_interrupt_at(i);
        sets->items[i] = LIKELY(copy != NONE) ? copy : export_one(export, set);
    }
}

void set_store_free(SetStore *store)
{
    vector_free(&store->nodes);
    vector_free(&store->blocks);
    pair_table_free(&store->interned);
    pair_table_free(&store->results[SET_UNION]);
    pair_table_free(&store->results[SET_XOR]);
}
