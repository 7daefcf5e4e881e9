/* Following an index's tree from a copy, and looking for one visible row. */
#include "tiles/member.h"

#include "tiles/pages/meta.h"

#define UNKNOWN_NODE ((KnownNode){.node.axis = NODE_LEAF})

void member_init(Member *member, Pager *pager)
{
    *member = (Member){.pager = pager};
    node_reader_init(&member->reader, pager);
    vector_push(&member->nodes, UNKNOWN_NODE);
    vector_reserve(&member->witnesses, 1);
}

Surface member_begin(Member *member)
{
    member->round++;
    return meta_read(member->pager, &member->meta);
}

/*
 * The serial rules out a head of the same region that a failed writer has left in a reused
 * block.
 */
static bool open_as_known(const Member *member, KnownNode known, Bounds region, Leaf *leaf)
{
    leaf->block = NO_BLOCK;
    if (known.node.block == NO_BLOCK)
        return known.check == member->round;
    return leaf_open(leaf, member->pager, known.node.block, region) &&
           leaf->page.header.serial == known.check;
}

static KnownNode learn(Member *member, Branch branch, Leaf *leaf)
{
    KnownNode known = {.node = tree_read(&member->reader, branch),
                       .child = vector_size(&member->nodes)};

    if (known.node.axis == NODE_LEAF)
        known.node = tree_open(&member->reader, branch, leaf);
    if (known.node.axis == NODE_LEAF)
        known.check = leaf->block == NO_BLOCK ? member->round : leaf->page.header.serial;
    else
        vector_append(&member->nodes, ((KnownNode[]){UNKNOWN_NODE, UNKNOWN_NODE}), 2);
    return known;
}

StoredNode member_open(Member *member, Bounds region, Leaf *leaf)
{
    Branch branch = tree_root(member->pager);

    for (uint32_t index = 0;;) {
        KnownNode known = member->nodes.items[index];

        if (known.node.axis == NODE_LEAF && !open_as_known(member, known, branch.region, leaf)) {
            known = learn(member, branch, leaf);
            member->nodes.items[index] = known;
        }
        if (known.node.axis == NODE_LEAF ||
            region_is_cut(region, (Axis)known.node.axis, known.node.split))
            return known.node;
        uint32_t half = known.node.split <= vec2_get(region.least, (Axis)known.node.axis);

        branch = tree_child(branch, known.node, half);
        index = known.child + half;
    }
}

typedef struct Inquiry {
    TreeWalk walk;
    RowTest is_visible;
    void *context;
    Witness found;
} Inquiry;

static WalkStep inquire(TreeWalk *walk, Branch branch, Leaf *leaf)
{
    Inquiry *inquiry = (Inquiry *)walk;
    Trait trait = inquiry->found.trait;
    Bytes entries = {0};

    (void)branch;
    if (leaf->block == NO_BLOCK || !(leaf->page.head.traits & trait_bit(trait)))
        return WALK_ON;
    WalkStep step = leaf_read(leaf, &entries, NULL) ? WALK_ON : WALK_AGAIN;

    for (size_t at = 0; step == WALK_ON && at < entries.count;
         at += entry_at(&entries, at).head->bytes) {
        const EntryHead *entry = entry_at(&entries, at).head;

        if (entry->trait == trait && inquiry->is_visible(inquiry->context, entry_row(entry))) {
            inquiry->found =
                (Witness){trait, leaf->block, leaf->page.header.serial, entry_row(entry)};
            step = WALK_STOP;
        }
    }
    vector_free(&entries);
    return step;
}

static bool is_in_index(Pager *pager, const Witness *witness)
{
    TilePage page;

    return page_read(pager, witness->block, PAGE_HEAD, &page) &&
           page.header.serial == witness->serial;
}

NEVER_INLINE bool find_witness(Member *member, Trait trait, RowTest is_visible, void *context)
{
    Inquiry inquiry = {{.visit_leaf = inquire}, is_visible, context, {.trait = trait}};

    if (tree_walk(&inquiry.walk, member->pager))
        return false;
    vector_push(&member->witnesses, inquiry.found);
    return true;
}

bool member_has_trait(Member *member, Trait trait, RowTest is_visible, void *context)
{
    for (size_t i = 0; i < member->witnesses.count; i++) {
        Witness *witness = &member->witnesses.items[i];

        if (witness->trait != trait)
            continue;
        if (is_in_index(member->pager, witness) && is_visible(context, witness->row))
            return true;
        *witness = member->witnesses.items[--member->witnesses.count];
    }
    return find_witness(member, trait, is_visible, context);
}

void member_free(Member *member)
{
    vector_free(&member->nodes);
    vector_free(&member->witnesses);
}
