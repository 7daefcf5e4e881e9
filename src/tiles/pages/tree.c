/* Reading nodes, and adding them. The two children of a node lie side by side in one page. */
#include "tiles/pages/tree.h"

#include "tiles/pages/meta.h"

/* A head that is amiss so often, while its node still leads to it, has not just been reused. */
#define ATTEMPTS_MAX 3

static size_t node_count(const TilePage *page)
{
    return page_data_bytes(page) / sizeof(StoredNode);
}

static void read_nodes(Pager *pager, uint32_t block, TilePage *page)
{
    if (!page_read(pager, block, PAGE_NODES, page))
        page_fail(pager, block, "it is no page of nodes");
}

StoredNode tree_read(NodeReader *reader, Branch branch)
{
    NodeAddress address = branch.address;

    if (reader->block == NO_BLOCK || reader->block != address.block ||
        address.slot >= node_count(&reader->page)) {
        reader->block = NO_BLOCK;
        read_nodes(reader->pager, address.block, &reader->page);
        reader->block = address.block;
    }
    if (address.slot >= node_count(&reader->page))
        page_fail(reader->pager, address.block, "a node is missing");
    StoredNode node = reader->page.nodes[address.slot];

    if (node.axis != NODE_LEAF && (node.axis > NODE_LEAF || branch.depth >= TREE_DEPTH_MAX ||
                                   !region_is_cut(branch.region, (Axis)node.axis, node.split)))
        page_fail(reader->pager, address.block, "a node does not divide its region");
    return node;
}

StoredNode tree_open(NodeReader *reader, Branch branch, Leaf *leaf)
{
    for (uint32_t attempts = 0, last = NO_BLOCK;; last = leaf->block) {
        host_check_interrupt();
        reader->block = NO_BLOCK;
        StoredNode node = tree_read(reader, branch);

        leaf->pager = reader->pager;
        leaf->block = NO_BLOCK;
        if (node.axis != NODE_LEAF || node.block == NO_BLOCK ||
            leaf_open(leaf, reader->pager, node.block, branch.region))
            return node;
        attempts = node.block == last ? attempts + 1 : 1;
        if (attempts == ATTEMPTS_MAX)
            page_fail(reader->pager, node.block, "it is not the head of its tile");
    }
}

typedef struct Graft {
    Pager *pager;
    const StoredNode *next; /* in preorder */
    uint32_t block;         /* the page that is being filled */
    size_t count;           /* its nodes */
    TilePage page;
} Graft;

static void write_filled(Graft *graft)
{
    const TilePage *page = page_seal(&graft->page, graft->count * sizeof(StoredNode));

    graft->pager->write(graft->pager, &(PageWrite){graft->block, page}, 1);
}

/* Stores the descendants of the next node, and returns that with the place of its children. */
static StoredNode store_descendants(Graft *graft)
{
    Pager *pager = graft->pager;
    StoredNode node = *graft->next++;
    StoredNode children[2];

    if (node.axis == NODE_LEAF)
        return node;
    for (int half = 0; half < 2; half++)
        children[half] = store_descendants(graft);
    if (sizeof(TilePageHeader) + (graft->count + 2) * sizeof(StoredNode) > pager->page_bytes) {
        write_filled(graft);
        page_start(pager, PAGE_NODES, pager->random(pager), &graft->page);
        graft->block = pager->create(pager, page_seal(&graft->page, 0));
        graft->count = 0;
    }
    memcpy(&graft->page.nodes[graft->count], children, sizeof(children));
    graft->count += 2;
    return (StoredNode){node.split, graft->block, (uint16_t)(graft->count - 2), node.axis};
}

static StoredNode store_subtree(Pager *pager, const StoredNode *subtree)
{
    TilePage meta;

    meta_read(pager, &meta);
    Graft graft = {.pager = pager, .next = subtree, .block = meta.meta.last_nodes};

    read_nodes(pager, graft.block, &graft.page);
    graft.count = node_count(&graft.page);
    StoredNode root = store_descendants(&graft);

    write_filled(&graft);
    if (graft.block != meta.meta.last_nodes) {
        meta.meta.last_nodes = graft.block;
        meta_write(pager, &meta);
    }
    return root;
}

/* The old head goes in the same write, since VACUUM no longer cleans the entries behind it. */
void tree_graft(const Leaf *leaf, Branch branch, const StoredNode *subtree)
{
    Pager *pager = leaf->pager;
    TilePage page;

    pager->lock(pager, TREE_LOCK);
    StoredNode root = subtree->axis == NODE_LEAF ? *subtree : store_subtree(pager, subtree);

    read_nodes(pager, branch.address.block, &page);
    page.nodes[branch.address.slot] = root;
    pager->write(pager,
                 (PageWrite[]){{branch.address.block, page_seal(&page, page_data_bytes(&page))},
                               {leaf->block, NULL}},
                 leaf->block != NO_BLOCK ? 2 : 1);
    pager->unlock(pager, TREE_LOCK);
}

static bool walk_branch(TreeWalk *walk, Branch branch)
{
    Pager *pager = walk->nodes.pager;
    StoredNode node = tree_read(&walk->nodes, branch);

    while (node.axis == NODE_LEAF) {
        if (walk->pause)
            walk->pause();
        if (walk->locks)
            pager->lock(pager, branch.address);
        node = tree_open(&walk->nodes, branch, &walk->leaf);
        WalkStep step =
            node.axis == NODE_LEAF ? walk->visit_leaf(walk, branch, &walk->leaf) : WALK_AGAIN;

        if (walk->locks)
            pager->unlock(pager, branch.address);
        if (step != WALK_AGAIN)
            return step == WALK_ON;
    }
    if (walk->visit_inner)
        walk->visit_inner(walk, branch, node);
    return walk_branch(walk, tree_child(branch, node, 0)) &&
           walk_branch(walk, tree_child(branch, node, 1));
}

bool tree_walk(TreeWalk *walk, Pager *pager)
{
    node_reader_init(&walk->nodes, pager);
    return walk_branch(walk, tree_root(pager));
}
