/* Grafting. A graft frees its memory by itself, when its last leaf has come. */
#include "tiles/store.h"

static uint32_t next_node(Graft *graft)
{
    uint32_t node = graft->awaited.items[--graft->awaited.count];

    if (graft->awaited.count == 0)
        vector_free(&graft->awaited);
    return node;
}

static void graft_division(TileSink *sink, Axis axis, double split)
{
    Graft *graft = (Graft *)sink;
    uint32_t node = next_node(graft);

    tiling_divide(graft->tiling, node, axis, split);
    vector_push(&graft->awaited, graft->tiling->nodes.items[node].child + 1);
    vector_push(&graft->awaited, graft->tiling->nodes.items[node].child);
}

Tile *graft_next_tile(Graft *graft, uint32_t weight, uint32_t debts)
{
    Tile *tile = &graft->tiling->tiles.items[next_node(graft)];

    *tile = (Tile){.number = ++graft->tiling->last_number, .weight = weight, .debts = debts};
    return tile;
}

static void graft_leaf(TileSink *sink, BuiltTile *built)
{
    Graft *graft = (Graft *)sink;

    if (built)
        graft->store->save(graft->store, graft_next_tile(graft, built->weight, built->debts),
                           built);
    else
        next_node(graft);
}

void graft_init(Graft *graft, Tiling *tiling, TileStore *store, uint32_t node)
{
    *graft = (Graft){.sink = {graft_division, graft_leaf}, .tiling = tiling, .store = store};
    vector_push(&graft->awaited, node);
}

void graft_job(const Rules *rules, Tiling *tiling, TileStore *store, Branch branch,
               const Bytes *records)
{
    Graft graft;

    graft_init(&graft, tiling, store, branch.node);
    job_run(rules, branch, records->items, records->count, &graft.sink);
    assert(graft.awaited.count == 0);
}
