/* A row reaches a leaf through the same cuts whenever it is added, so its entries have equal bytes.
 */
#include "tiles/pages/audit.h"

#include "base/random.h"
#include "tiles/clip.h"
#include "tiles/pages/meta.h"

typedef struct Survey {
    TreeWalk walk;
    Audit *audit;
    Indexes awaited; /* the nodes of the tiling that the walk has yet to meet, the next one last */
} Survey;

static uint64_t hash_of(const EntryHead *entry)
{
    uint64_t hash = 0;

    for (size_t at = 0; at < entry->bytes; at += sizeof(uint64_t)) {
        uint64_t word;

        memcpy(&word, (const char *)entry + at, sizeof(word));
        hash = scramble(hash + word + 1);
    }
    return hash;
}

static void copy_inner(TreeWalk *walk, Branch branch, StoredNode node)
{
    Survey *survey = (Survey *)walk;
    Audit *audit = survey->audit;
    uint32_t child = tiling_divide(&audit->tiling, survey->awaited.items[--survey->awaited.count],
                                   (Axis)node.axis, node.split);

    (void)branch;
    vector_append(&audit->sums, ((uint64_t[]){0, 0}), 2);
    vector_append(&survey->awaited, ((uint32_t[]){child + 1, child}), 2);
}

static WalkStep sum_leaf(TreeWalk *walk, Branch branch, Leaf *leaf)
{
    Survey *survey = (Survey *)walk;
    Audit *audit = survey->audit;
    Bytes entries = {0};
    Indexes blocks = {0};
    bool is_read = leaf->block == NO_BLOCK || leaf_read(leaf, &entries, &blocks);

    (void)branch;
    if (is_read && leaf->block != NO_BLOCK && !leaf_describes(leaf, &entries, &blocks))
        page_fail(leaf->pager, leaf->block, "it does not describe the entries of its tile");
    for (size_t at = 0; is_read && at < entries.count; at += entry_at(&entries, at).head->bytes) {
        if (audit->is_visible(audit, entry_row(entry_at(&entries, at).head)))
            audit->sums.items[vector_last(&survey->awaited)] +=
                hash_of(entry_at(&entries, at).head);
    }
    survey->awaited.count -= is_read;
    vector_free(&entries);
    vector_free(&blocks);
    return is_read ? WALK_ON : WALK_AGAIN;
}

void audit_start(Audit *audit, Pager *pager)
{
    Survey survey = {.walk = {.visit_leaf = sum_leaf, .visit_inner = copy_inner}, .audit = audit};
    Surface surface = meta_read(pager, &audit->meta);

    tiling_init(&audit->tiling, &surface);
    vector_push(&audit->sums, 0);
    vector_push(&survey.awaited, 0);
    tree_walk(&survey.walk, pager);
    vector_free(&survey.awaited);
}

static void take_off(Audit *audit, uint32_t index, Bag *bag, PartList *parts)
{
    TileNode node = audit->tiling.nodes.items[index];
    PartList halves[2] = {0};
    Bytes entries = {0};

    if (node.axis == NODE_LEAF)
        entries_write(&entries, bag, parts);
    else
        clip_in_two(bag, parts, audit->tiling.regions.items[index], (Axis)node.axis, node.split,
                    halves);
    part_list_free(parts);
    for (size_t at = 0; at < entries.count; at += entry_at(&entries, at).head->bytes)
        audit->sums.items[index] -= hash_of(entry_at(&entries, at).head);
    vector_free(&entries);
    for (uint32_t half = 0; half < 2; half++) {
        if (part_list_weight(&halves[half]) > 0)
            take_off(audit, node.child + half, bag, &halves[half]);
    }
}

void audit_rows(Audit *audit, Bag *bag)
{
    const Meta *meta = &audit->meta.meta;

    for (size_t i = 0; i < bag->rows.count; i++)
        audit->meta_is_short |= meta_find_trait(meta, bag->rows.items[i].trait) == NONE;
    for (size_t i = 0; i < bag->parts.bounds.count; i++)
        audit->meta_is_short |= !bounds_hold(&meta->extent, bag->parts.bounds.items[i].least) ||
                                !bounds_hold(&meta->extent, bag->parts.bounds.items[i].most);
    take_off(audit, 0, bag, &bag->parts);
}

bool audit_finish(Audit *audit)
{
    bool agrees = !audit->meta_is_short;

    for (size_t i = 0; i < audit->sums.count; i++)
        agrees &= audit->sums.items[i] == 0;
    tiling_free(&audit->tiling);
    vector_free(&audit->sums);
    return agrees;
}
