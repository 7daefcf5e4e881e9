/* The structure behind the method `slab`: its red-black tree, each version of it, and its size. */
#include "base/random.h"
#include "index/slab/red_black.h"
#include "index/slab/slabs.h"
#include "map/verify.h"
#include "support/check.h"
#include "support/hard_maps.h"

/* Checks the colours and parents under an edge, lists it in order, and returns its black height. */
static int check_colours(const RedBlackTree *tree, uint32_t edge, uint32_t parent, Indexes *order)
{
    if (edge == NONE)
        return 0;
    RedBlackNode node = tree->nodes.items[edge];
    int height = check_colours(tree, node.child[BELOW], edge, order);

    vector_push(order, edge);
    CHECK(check_colours(tree, node.child[ABOVE], edge, order) == height);
    CHECK(node.parent == parent);
    CHECK(!node.is_red || (parent != NONE && !tree->nodes.items[parent].is_red));
    return height + !node.is_red;
}

/* Makes the same random update to a tree and to a plain list. */
static void update(RedBlackTree *tree, Indexes *list, uint32_t fresh, bool grows, Random *random)
{
    uint32_t choice = random_below(random, 5);
    bool inserts = list->count == 0 || choice < (grows ? 3 : 1);
    uint32_t place = random_below(random, vector_size(list) + inserts);

    vector_reserve(list, 1);
    uint32_t *item = list->items + place;

    if (inserts) {
        red_black_insert_above(tree, fresh, place == 0 ? NONE : item[-1]);
        memmove(item + 1, item, (list->count++ - place) * sizeof(*item));
        *item = fresh;
    } else if (choice == 4) {
        red_black_replace(tree, *item, fresh);
        *item = fresh;
    } else {
        red_black_remove(tree, *item);
        memmove(item, item + 1, (--list->count - place) * sizeof(*item));
    }
}

static void updates_keep_the_colours_and_change_few_links(void)
{
    const uint32_t updates = 6000;
    Random random = {1};
    Indexes list = {0};
    Indexes order = {0};
    RedBlackTree tree;

    red_black_init(&tree, updates);
    vector_reserve(&order, updates);
    for (uint32_t i = 0; i < updates; i++) {
        update(&tree, &list, i, i / 1000 % 2 == 0, &random);
        CHECK(tree.relinked.count <= 13);
        tree.relinked.count = order.count = 0;
        check_colours(&tree, tree.root, NONE, &order);
        CHECK(order.count == list.count &&
              memcmp(order.items, list.items, vector_bytes(&list)) == 0);
    }
    red_black_free(&tree);
    vector_free(&list);
    vector_free(&order);
}

typedef struct Heights {
    uint32_t least;
    uint32_t most;
} Heights;

/*
 * Lists a version in order. A tree can be coloured red and black if and only if no path down from
 * any node is more than twice as long as another (Olivie, 1982).
 */
static Heights check_balance(const Slabs *slabs, uint32_t slab, uint32_t link, Indexes *order)
{
    if (link == NONE)
        return (Heights){0, 0};
    const SlabNode *node = &slabs->nodes[link];
    Heights below = check_balance(slabs, slab, slab_child(node, slab, BELOW), order);

    vector_push(order, node->edge);
    Heights above = check_balance(slabs, slab, slab_child(node, slab, ABOVE), order);
    Heights heights = {1 + (below.least < above.least ? below.least : above.least),
                       1 + (below.most > above.most ? below.most : above.most)};

    CHECK(heights.most <= 2 * heights.least);
    return heights;
}

static bool crosses(const Dcel *dcel, uint32_t edge, uint32_t slab)
{
    return dcel->edges.items[edge].from < slab && dcel->edges.items[edge].to >= slab;
}

static void check_version(const Arrangement *arrangement, const Slabs *slabs, uint32_t slab)
{
    Indexes order = {0};
    size_t crossing = 0;
    Heights heights = check_balance(slabs, slab, slabs_roots(slabs)[slab], &order);

    for (uint32_t edge = 0; edge < dcel_edge_count(&arrangement->dcel); edge++)
        crossing += crosses(&arrangement->dcel, edge, slab);
    CHECK(order.count == crossing && crossing <= slabs->ply);
    CHECK(heights.most <= 2 * log2((double)crossing + 1));
    for (size_t i = 0; i < order.count; i++) {
        CHECK(crosses(&arrangement->dcel, order.items[i], slab));
        CHECK(i == 0 || edge_is_above(arrangement, order.items[i], order.items[i - 1]));
    }
    vector_free(&order);
}

static void every_version_is_a_red_black_tree_of_its_slab(void)
{
    static const Maker makers[] = {hard_fan, hard_slivers, hard_dashes, hard_halves};

    for (size_t i = 0; i < COUNT_OF(makers); i++) {
        Map map;

        build_hard_map(&map, makers[i], 300, &SLAB_METHOD);
        const Slabs *slabs = (const void *)map.index.items;

        for (uint32_t slab = 0; slab < slabs->slab_count; slab++)
            check_version(&map.subdivision.arrangement, slabs, slab);
        map_verify(&map);
        map_free(&map);
    }
}

/* Copying whole paths would take more than 20 nodes an edge. */
static void few_nodes_are_copied(void)
{
    Map map;

    build_hard_map(&map, hard_dashes, 8000, &SLAB_METHOD);
    CHECK(figure_of(&map, "ply") > 3000);
    CHECK(figure_of(&map, "copies") < 3 * (int64_t)8000);
    map_free(&map);
}

int main(void)
{
    RUN(updates_keep_the_colours_and_change_few_links);
    RUN(every_version_is_a_red_black_tree_of_its_slab);
    RUN(few_nodes_are_copied);
    return tests_status();
}
