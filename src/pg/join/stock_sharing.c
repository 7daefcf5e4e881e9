/*
 * Handing a stock to a team. The spool ends with the nodes, the tiles, the table of groups, and a
 * catalog of those.
 */
#include "pg/join/stock_tiles.h"

typedef struct Catalog {
    Bounds extent;
    DistanceClasses classes;
    uint64 group_count;
    uint64 tile_count;
    uint64 slot_count;
} Catalog;

static void divide_all(Stock *stock, uint32 tile, uint32 depth)
{
    if (stock_tile_is_heavy(&stock->tiles.items[tile]))
        stock_tile_divide(stock, tile, depth);
    TileNode node = stock->sieves.sifter.tiling.nodes.items[tile];

    for (uint32 half = 0; node.axis != NODE_LEAF && half < 2; half++)
        divide_all(stock, node.child + half, depth + 1);
}

void stock_publish(Stock *stock)
{
    const Tiling *tiling = &stock->sieves.sifter.tiling;
    Spool *spool = &stock->spool;

    for (uint32 root = 0; root < stock->group_count; root++)
        divide_all(stock, root, 0);
    Catalog catalog = {stock->extent, stock->classes, stock->group_count, stock->tiles.count,
                       stock->groups.slots.count};

    spool_append(spool, tiling->nodes.items, vector_bytes(&tiling->nodes));
    spool_append(spool, stock->tiles.items, vector_bytes(&stock->tiles));
    if (catalog.slot_count > 0)
        spool_append(spool, stock->groups.slots.items, vector_bytes(&stock->groups.slots));
    spool_append(spool, &catalog, sizeof(catalog));
    spool_publish(spool);
}

/* Reads the record that ends at an offset, and moves that to its start. */
static const void *read_back(Stock *stock, uint64 *end, size_t bytes)
{
    *end -= bytes;
    return spool_read(&stock->spool, *end, bytes);
}

/* Each node's children came after all that were there, so the cuts are made again in that order. */
static void copy_tiling(Sifter *sifter, const TileNode *nodes, const Catalog *catalog)
{
    SortItems cuts = {0};

    for (uint32 i = 1; i < catalog->group_count; i++)
        sifter_add_group(sifter);
    for (uint32 i = 0; i < catalog->tile_count; i++) {
        if (nodes[i].axis != NODE_LEAF)
            vector_push(&cuts, (SortItem){nodes[i].child, i});
    }
    sort_items(&cuts, NULL, NULL);
    for (size_t i = 0; i < cuts.count; i++) {
        uint32 tile = cuts.items[i].index;

        sifter_divide(sifter, tile, (Axis)nodes[tile].axis, nodes[tile].split);
    }
    vector_free(&cuts);
    sifter_set_extent(sifter, catalog->extent);
}

void stock_subscribe(Stock *stock)
{
    if (stock->group_count > 0)
        return;
    spool_subscribe(&stock->spool);
    uint64 end = spool_size(&stock->spool);
    Catalog catalog = *(const Catalog *)read_back(stock, &end, sizeof(Catalog));

    if (catalog.group_count == 0)
        return;
    const PairSlot *slots = read_back(stock, &end, catalog.slot_count * sizeof(PairSlot));

    vector_append(&stock->groups.slots, slots, catalog.slot_count);
    stock->classes = catalog.classes;
    stock->groups.used = stock->group_count = (uint32)catalog.group_count;
    const StockTile *tiles = read_back(stock, &end, catalog.tile_count * sizeof(StockTile));

    stock->tiles.count = 0;
    vector_append(&stock->tiles, tiles, catalog.tile_count);
    copy_tiling(&stock->sieves.sifter,
                read_back(stock, &end, catalog.tile_count * sizeof(TileNode)), &catalog);
}
