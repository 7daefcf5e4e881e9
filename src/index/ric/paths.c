/*
 * The two verifiers of paths.h. One follows every path that a query can take. The other sweeps over
 * every trapezoid that ever existed, and counts how many overlap.
 */
#include "index/ric/paths.h"

#include "arrangement/vertical_order.h"
#include "base/sort.h"

typedef struct PathSearch {
    const Decision *nodes;
    Indexes heights; /* the longest path from each node to a leaf, or NONE */
    uint32_t longest;
    size_t steps;
} PathSearch;

static uint32_t height_of(PathSearch *search, uint32_t index)
{
    Decision node = search->nodes[index];

    if (node.element == NONE)
        return 0;
    if (search->heights.items[index] == NONE) {
        prefetch(&search->nodes[node.child[1]]);
        prefetch(&search->heights.items[node.child[1]]);
        uint32_t first = height_of(search, node.child[0]);
        uint32_t second = height_of(search, node.child[1]);

        check_interrupt_at(++search->steps);
        search->heights.items[index] = 1 + (first > second ? first : second);
    }
    return search->heights.items[index];
}

/*
 * Follows the queries that lie after `first` vertices or more, and after `last` or fewer. A vertex
 * outside that range sends them all the same way. A node too low to beat the longest path is
 * skipped.
 */
static void follow_paths(PathSearch *search, uint32_t index, uint32_t length, uint32_t first,
                         uint32_t last)
{
    Decision node = search->nodes[index];
    uint32_t vertex = element_index(node.element);

    check_interrupt_at(++search->steps);
    if (length + height_of(search, index) <= search->longest)
        return;
    if (node.element == NONE) {
        search->longest = length;
    } else if (element_is_edge(node.element)) {
        follow_paths(search, node.child[BELOW], length + 1, first, last);
        follow_paths(search, node.child[ABOVE], length + 1, first, last);
    } else {
        if (first <= vertex)
            follow_paths(search, node.child[0], length + 1, first, last < vertex ? last : vertex);
        if (last > vertex)
            follow_paths(search, node.child[1], length + 1, first > vertex ? first : vertex + 1,
                         last);
    }
}

uint32_t longest_query_path(const TrapezoidMap *map)
{
    PathSearch search = {.nodes = map->nodes.items};

    vector_fill_none(&search.heights, map->nodes.count);
    follow_paths(&search, 0, 0, 0, NONE);
    vector_free(&search.heights);
    return search.longest;
}

/* Numbers the edges from 1, so that each comes after all that lie under it. */
static void rank_edges(const Arrangement *arrangement, Indexes *ranks)
{
    Indexes upwards = {0};
    uint32_t rank = 0;

    list_elements_upwards(arrangement, &upwards);
    vector_fill_zero(ranks, dcel_edge_count(&arrangement->dcel));
    for (size_t i = 0; i < upwards.count; i++) {
        if (element_is_edge(upwards.items[i]))
            ranks->items[element_index(upwards.items[i])] = ++rank;
    }
    vector_free(&upwards);
}

/* A node of a segment tree over the changes of ply from each rank to the next. */
typedef struct PlyNode {
    int32_t sum;
    int32_t peak; /* the greatest sum of a prefix */
} PlyNode;

static void add_at(PlyNode *tree, size_t leaf, int32_t change)
{
    tree[leaf].sum += change;
    tree[leaf].peak = tree[leaf].sum;
    for (size_t node = leaf / 2; node > 0; node /= 2) {
        PlyNode low = tree[2 * node];
        PlyNode high = tree[2 * node + 1];

        tree[node] = (PlyNode){low.sum + high.sum,
                               low.peak > low.sum + high.peak ? low.peak : low.sum + high.peak};
    }
}

/* With walls and edges replaced by their ranks, the trapezoids are rectangles of the same ply. */
uint32_t greatest_ply(const TrapezoidMap *map)
{
    VECTOR(PlyNode) tree = {0};
    SortItems walls = {0};
    Indexes ranks = {0};
    size_t leaves = 1;
    int32_t ply = 0;

    rank_edges(map->arrangement, &ranks);
    while (leaves <= ranks.count)
        leaves *= 2;
    vector_fill_zero(&tree, 2 * leaves);

    /* On one wall, trapezoids end before others begin. An odd key marks a beginning. */
    for (uint32_t i = 0; i < map->history.count; i++) {
        Outline outline = map->history.items[i];

        vector_push(&walls,
                    (SortItem){outline.left == NONE ? 1 : 2 * (uint64_t)outline.left + 3, i});
        if (outline.right != NONE)
            vector_push(&walls, (SortItem){2 * (uint64_t)outline.right + 2, i});
    }
    sort_items(&walls, NULL, NULL);
    for (size_t i = 0; i < walls.count; i++) {
        const uint32_t *edge = map->history.items[walls.items[i].index].edge;
        int32_t change = walls.items[i].key % 2 ? 1 : -1;

        check_interrupt_at(i);
        report_progress_at("measuring the ply", i, walls.count);
        add_at(tree.items, leaves + (edge[BELOW] == NONE ? 0 : ranks.items[edge[BELOW]]), change);
        if (edge[ABOVE] != NONE)
            add_at(tree.items, leaves + ranks.items[edge[ABOVE]], -change);
        ply = tree.items[1].peak > ply ? tree.items[1].peak : ply;
    }
    vector_free(&tree);
    vector_free(&walls);
    vector_free(&ranks);
    return (uint32_t)ply;
}
