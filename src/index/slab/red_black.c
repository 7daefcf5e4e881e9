/* Updates a red-black tree. An insertion rotates at most twice, and a removal three times. */
#include "index/slab/red_black.h"

static RedBlackNode *at(const RedBlackTree *tree, uint32_t edge)
{
    return &tree->nodes.items[edge];
}

static bool is_red(const RedBlackTree *tree, uint32_t edge)
{
    return edge != NONE && at(tree, edge)->is_red;
}

static Side opposite(Side side)
{
    return side == ABOVE ? BELOW : ABOVE;
}

/* The side of its parent on which an edge hangs. */
static Side side_of(const RedBlackTree *tree, uint32_t edge)
{
    uint32_t parent = at(tree, edge)->parent;

    return parent != NONE && at(tree, parent)->child[ABOVE] == edge ? ABOVE : BELOW;
}

/* Every link is changed here. The parent NONE holds the root. */
static void attach(RedBlackTree *tree, uint32_t parent, Side side, uint32_t child)
{
    if (child != NONE)
        at(tree, child)->parent = parent;
    if (parent == NONE) {
        tree->root = child;
        return;
    }
    at(tree, parent)->child[side] = child;
    vector_push(&tree->relinked, parent);
}

/* Makes an edge the parent of its parent. The two trade colours. */
static void rotate_up(RedBlackTree *tree, uint32_t edge)
{
    uint32_t parent = at(tree, edge)->parent;
    Side side = side_of(tree, edge);
    bool was_red = is_red(tree, edge);

    attach(tree, at(tree, parent)->parent, side_of(tree, parent), edge);
    attach(tree, parent, side, at(tree, edge)->child[opposite(side)]);
    attach(tree, edge, opposite(side), parent);
    at(tree, edge)->is_red = is_red(tree, parent);
    at(tree, parent)->is_red = was_red;
}

static uint32_t lowest_under(const RedBlackTree *tree, uint32_t edge)
{
    while (at(tree, edge)->child[BELOW] != NONE)
        edge = at(tree, edge)->child[BELOW];
    return edge;
}

void red_black_init(RedBlackTree *tree, uint32_t edge_count)
{
    *tree = (RedBlackTree){.root = NONE};
    vector_fill_zero(&tree->nodes, edge_count);
}

/* Restores the invariants when the edge is red and its parent may be too. */
static void repair_red_pair(RedBlackTree *tree, uint32_t edge)
{
    while (is_red(tree, at(tree, edge)->parent)) {
        uint32_t parent = at(tree, edge)->parent;
        uint32_t grandparent = at(tree, parent)->parent;
        uint32_t uncle = at(tree, grandparent)->child[opposite(side_of(tree, parent))];

        if (!is_red(tree, uncle)) {
            bool is_inner = side_of(tree, edge) != side_of(tree, parent);

            if (is_inner)
                rotate_up(tree, edge);
            rotate_up(tree, is_inner ? edge : parent);
            break;
        }
        at(tree, parent)->is_red = false;
        at(tree, uncle)->is_red = false;
        at(tree, grandparent)->is_red = true;
        edge = grandparent;
    }
    at(tree, tree->root)->is_red = false;
}

void red_black_insert_above(RedBlackTree *tree, uint32_t edge, uint32_t below)
{
    uint32_t higher = below == NONE ? tree->root : at(tree, below)->child[ABOVE];

    *at(tree, edge) = (RedBlackNode){{NONE, NONE}, NONE, true};
    if (higher == NONE)
        attach(tree, below, ABOVE, edge);
    else
        attach(tree, lowest_under(tree, higher), BELOW, edge);
    repair_red_pair(tree, edge);
}

void red_black_replace(RedBlackTree *tree, uint32_t edge, uint32_t heir)
{
    RedBlackNode former = *at(tree, edge);

    attach(tree, former.parent, side_of(tree, edge), heir);
    attach(tree, heir, BELOW, former.child[BELOW]);
    attach(tree, heir, ABOVE, former.child[ABOVE]);
    at(tree, heir)->is_red = former.is_red;
}

/* Restores the invariants when the paths down one side of `parent` are one black node short. */
static void repair_shortage(RedBlackTree *tree, uint32_t parent, Side side)
{
    uint32_t short_child = parent == NONE ? tree->root : at(tree, parent)->child[side];

    while (parent != NONE && !is_red(tree, short_child)) {
        Side other = opposite(side);

        if (is_red(tree, at(tree, parent)->child[other]))
            rotate_up(tree, at(tree, parent)->child[other]);
        uint32_t sibling = at(tree, parent)->child[other];
        uint32_t inner = at(tree, sibling)->child[side];

        if (is_red(tree, inner) && !is_red(tree, at(tree, sibling)->child[other])) {
            rotate_up(tree, inner);
            sibling = inner;
        }
        if (is_red(tree, at(tree, sibling)->child[other])) {
            at(tree, at(tree, sibling)->child[other])->is_red = false;
            rotate_up(tree, sibling);
            return;
        }
        at(tree, sibling)->is_red = true;
        short_child = parent;
        side = side_of(tree, parent);
        parent = at(tree, parent)->parent;
    }
    if (short_child != NONE)
        at(tree, short_child)->is_red = false;
}

/* An edge with two children is replaced by the next edge up, which first leaves its own place. */
void red_black_remove(RedBlackTree *tree, uint32_t edge)
{
    const uint32_t *child = at(tree, edge)->child;
    uint32_t leaving =
        child[BELOW] != NONE && child[ABOVE] != NONE ? lowest_under(tree, child[ABOVE]) : edge;
    RedBlackNode former = *at(tree, leaving);
    Side side = side_of(tree, leaving);
    uint32_t only_child = former.child[former.child[BELOW] == NONE ? ABOVE : BELOW];

    attach(tree, former.parent, side, only_child);
    if (leaving != edge)
        red_black_replace(tree, edge, leaving);
    if (!former.is_red)
        repair_shortage(tree, former.parent == edge ? leaving : former.parent, side);
}

void red_black_free(RedBlackTree *tree)
{
    vector_free(&tree->nodes);
    vector_free(&tree->relinked);
}
