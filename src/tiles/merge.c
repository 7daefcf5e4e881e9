/* Choosing what to merge, and comparing it with the rows. */
#include "tiles/merge.h"

#include "tiles/clip.h"
#include "tiles/records.h"
#include "tiles/split.h"

/* Tiles are merged when together they would fill at most one in this many of a full one. */
#define MERGE_SHARE 2

/* The most merges for which the rows are read at once. */
#define ROUND_MERGES 256

static bool leaf_agrees(const Update *update, Branch leaf, const Bytes *records)
{
    const Tile *tile = &update->tiling->tiles.items[leaf.node];
    Bag bag = bag_under(update->rules);
    PartList difference = {0};

    if (tile->number != 0)
        update->spool->store->load(update->spool->store, tile, &bag, -1);
    records_read(&bag, records->items, records->count);
    clip_parts(&bag, &bag.parts, leaf.region, &difference);
    bag_net(&bag, &difference);
    bool agrees = part_list_weight(&difference) == 0;

    part_list_free(&difference);
    bag_free(&bag);
    return agrees;
}

bool target_agrees(const Update *update, const Target *target)
{
    Branches leaves = {0};
    Bytes records = {0};
    bool agrees = true;

    update_read_target(update, target, &records);
    tiling_list_leaves(update->tiling, target->branch, &leaves);
    for (size_t i = 0; agrees && i < leaves.count; i++)
        agrees = leaf_agrees(update, leaves.items[i], &records);
    vector_free(&leaves);
    vector_free(&records);
    return agrees;
}

void aim_at_leaves(Update *update, Bytes *aims)
{
    for (uint32_t node = 0; node < update->tiling->nodes.count; node++)
        vector_push(aims, (char)(tiling_is_leaf(update->tiling, node) ? AIM_AT : AIM_THROUGH));
    update->aims = aims;
}

typedef struct Subtree {
    size_t weight;
    bool has_changed;
} Subtree;

/*
 * Lists the highest nodes that are light enough to be one tile, and under which something has
 * changed.
 */
static Subtree find_merges(const Tiling *tiling, const Bytes *is_target, Branch branch,
                           Branches *merges)
{
    Subtree subtree = {tiling->tiles.items[branch.node].weight, is_target->items[branch.node]};
    size_t first = merges->count;

    if (tiling_is_leaf(tiling, branch.node))
        return subtree;
    for (uint32_t half = 0; half < 2; half++) {
        Subtree child = find_merges(tiling, is_target, tiling_child(tiling, branch, half), merges);

        subtree.weight += child.weight;
        subtree.has_changed |= child.has_changed;
    }
    if (subtree.has_changed && subtree.weight <= tile_weight_max() / MERGE_SHARE &&
        !tiling_is_fixed(tiling, branch)) {
        merges->count = first;
        vector_push(merges, branch);
    }
    return subtree;
}

/* Marks the way to a branch, which the splits' own numbers give. */
static void aim_at(const Tiling *tiling, Branch target, Bytes *aims)
{
    for (uint32_t node = 0; node != target.node;) {
        TileNode split = tiling->nodes.items[node];

        aims->items[node] = AIM_THROUGH;
        node = split.child + (vec2_get(target.region.least, (Axis)split.axis) >= split.split);
    }
    aims->items[target.node] = AIM_AT;
}

/* Adds the zones of the tiles under a branch, as rows and with repeats. */
static void add_zones(const Update *update, Branch branch, Bag *zones)
{
    Branches leaves = {0};

    tiling_list_leaves(update->tiling, branch, &leaves);
    for (size_t i = 0; i < leaves.count; i++) {
        const Tile *tile = &update->tiling->tiles.items[leaves.items[i].node];
        Bag bag = bag_under(update->rules);

        if (tile->number != 0)
            update->spool->store->load(update->spool->store, tile, &bag, 1);
        for (uint32_t row = 0; row < bag.ids.count; row++)
            bag_add_row(zones, bag.ids.items[row], bag_label(&bag, row));
        bag_free(&bag);
    }
    vector_free(&leaves);
}

static void merge(const Update *update, const Target *target)
{
    Tiling *tiling = update->tiling;
    TileStore *store = update->spool->store;
    Branches leaves = {0};
    Bytes records = {0};

    tiling_list_leaves(tiling, target->branch, &leaves);
    for (size_t i = 0; i < leaves.count; i++) {
        Tile *tile = &tiling->tiles.items[leaves.items[i].node];

        if (tile->number != 0)
            store->drop(store, tile);
        *tile = (Tile){0};
    }
    tiling->nodes.items[target->branch.node] = (TileNode){.axis = NODE_LEAF};
    update_read_target(update, target, &records);
    graft_job(update->rules, tiling, store, target->branch, &records);
    vector_free(&leaves);
    vector_free(&records);
}

static void merge_round(const Update *finished, const Branch *merges, size_t count)
{
    TileStore *store = finished->spool->store;
    Bag zones = bag_under(finished->rules);
    Bytes aims = {0};
    Update update;

    update_init(&update, finished->rules, finished->tiling, finished->spool);
    vector_fill_zero(&aims, update.tiling->nodes.count);
    update.aims = &aims;
    for (size_t i = 0; i < count; i++) {
        aim_at(update.tiling, merges[i], &aims);
        add_zones(&update, merges[i], &zones);
    }
    if (zones.ids.count > 0)
        store->read_zones(store, &zones, &update);
    update_distribute(&update);
    for (size_t i = 0; i < update.targets.count; i++) {
        if (target_agrees(&update, &update.targets.items[i]))
            merge(&update, &update.targets.items[i]);
    }
    update_free(&update);
    vector_free(&aims);
    bag_free(&zones);
}

/* Parts that are owed mean that the rows are ahead of the tiles. */
void merge_tiles(const Update *update)
{
    Bytes is_target = {0};
    Branches merges = {0};

    if (!update->has_removals || tiling_totals(update->tiling).debts > 0)
        return;
    vector_fill_zero(&is_target, update->tiling->nodes.count);
    for (size_t i = 0; i < update->targets.count; i++)
        is_target.items[update->targets.items[i].branch.node] = true;
    find_merges(update->tiling, &is_target, tiling_root(update->tiling), &merges);
    for (size_t first = 0; first < merges.count; first += ROUND_MERGES)
        merge_round(update, merges.items + first, MINIMUM(merges.count - first, ROUND_MERGES));
    vector_free(&is_target);
    vector_free(&merges);
}
