/* One walk visits each leaf under its lock, so writers wait for at most one leaf. */
#include "tiles/pages/vacuum.h"

#include "tiles/pages/meta.h"
#include "tiles/split.h"

/* Appended entries are unsorted, so most scans read them. VACUUM sorts them beyond this share. */
#define UNSORTED_SHARE_MAX 0.1

static bool is_untidy(const Leaf *leaf, double share)
{
    const Head *head = &leaf->page.head;

    return leaf->block != NO_BLOCK && head->bytes - head->sorted_bytes > share * head->bytes;
}

static WalkStep tidy_leaf(TreeWalk *walk, Branch branch, Leaf *leaf)
{
    Bytes entries = {0};
    Indexes blocks = {0};

    (void)walk;
    if (!is_untidy(leaf, 0))
        return WALK_ON;
    leaf_read_pruned(leaf, NULL, &entries, &blocks);
    leaf_rewrite(leaf, branch, &entries, &blocks);
    vector_free(&entries);
    vector_free(&blocks);
    return WALK_ON;
}

void pages_tidy(Pager *pager)
{
    tree_walk(&(TreeWalk){.visit_leaf = tidy_leaf, .locks = true}, pager);
}

typedef struct Vacuum {
    TreeWalk walk;
    VacuumTask task;
    Bytes is_reached; /* for each block */
    Indexes traits;   /* those of the entries that stay */
} Vacuum;

static void reach(Vacuum *vacuum, uint32_t block)
{
    if (block < vacuum->is_reached.count)
        vacuum->is_reached.items[block] = true;
}

static void reach_children(TreeWalk *walk, Branch branch, StoredNode node)
{
    (void)branch;
    reach((Vacuum *)walk, node.block);
}

static void note_traits(Indexes *traits, const Bytes *entries)
{
    for (size_t at = 0; at < entries->count; at += entry_at(entries, at).head->bytes) {
        Trait trait = entry_at(entries, at).head->trait;

        if (traits->count == 0 || vector_last(traits) != trait)
            vector_push(traits, trait);
    }
    indexes_sort_distinct(traits);
}

static WalkStep vacuum_leaf(TreeWalk *walk, Branch branch, Leaf *leaf)
{
    Vacuum *vacuum = (Vacuum *)walk;
    Bytes entries = {0};
    Indexes blocks = {0};
    bool changes = leaf_read_pruned(leaf, vacuum->task.pruner, &entries, &blocks) ||
                   is_untidy(leaf, UNSORTED_SHARE_MAX);

    if (changes) {
        leaf_rewrite(leaf, branch, &entries, &blocks);
    } else {
        reach(vacuum, leaf->block);
        for (size_t i = 0; i < blocks.count; i++)
            reach(vacuum, blocks.items[i]);
        note_traits(&vacuum->traits, &entries);
    }
    vector_free(&entries);
    vector_free(&blocks);
    return changes ? WALK_AGAIN : WALK_ON;
}

/* A lone trait costs readers nothing, and is left alone. Returns the last page of nodes. */
static uint32_t doubt_traits(Pager *pager)
{
    TilePage page;

    pager->lock(pager, TREE_LOCK);
    meta_read(pager, &page);
    if (page.meta.trait_count > 1) {
        for (uint32_t i = 0; i < page.meta.trait_count; i++)
            page.meta.traits[i].is_doubted = true;
        meta_write(pager, &page);
    }
    pager->unlock(pager, TREE_LOCK);
    return page.meta.last_nodes;
}

static void drop_doubted_traits(Pager *pager, const Indexes *met)
{
    TilePage page;
    Meta *meta = &page.meta;
    bool has_doubts = false;
    uint32_t kept = 0;

    pager->lock(pager, TREE_LOCK);
    meta_read(pager, &page);
    for (uint32_t i = 0; i < meta->trait_count; i++) {
        bool stays = !meta->traits[i].is_doubted;

        has_doubts |= !stays;
        for (size_t j = 0; !stays && j < met->count; j++)
            stays = met->items[j] == meta->traits[i].trait;
        if (stays)
            meta->traits[kept++] = (KnownTrait){meta->traits[i].trait, false};
    }
    meta->trait_count = kept;
    if (has_doubts)
        meta_write(pager, &page);
    pager->unlock(pager, TREE_LOCK);
}

/* A page that is newer than the horizon may belong to a writer that has yet to link it. */
static uint32_t discard_unreached(Pager *pager, const Vacuum *vacuum)
{
    uint32_t count = 0;
    TilePage page;

    for (uint32_t block = ROOT_BLOCK + 1; block < vacuum->task.block_count; block++) {
        if (vacuum->is_reached.items[block])
            continue;
        host_check_interrupt();
        bool is_free = !page_read_any(pager, block, &page);

        if (is_free || (int32_t)(page.header.made_at - vacuum->task.horizon) <= 0) {
            pager->discard(pager, block, is_free ? 0 : page.header.serial);
            count++;
        }
    }
    return count;
}

uint32_t pages_vacuum(Pager *pager, VacuumTask task)
{
    Vacuum vacuum = {.walk = {.visit_leaf = vacuum_leaf,
                              .visit_inner = reach_children,
                              .pause = task.pause,
                              .locks = true},
                     .task = task};

    vector_fill_zero(&vacuum.is_reached, task.block_count);
    reach(&vacuum, doubt_traits(pager));
    tree_walk(&vacuum.walk, pager);
    drop_doubted_traits(pager, &vacuum.traits);
    uint32_t count = discard_unreached(pager, &vacuum);

    vector_free(&vacuum.is_reached);
    vector_free(&vacuum.traits);
    return count;
}
