/* The operations of tiles/store.h. */
#include "pg/tracking/keeper.h"

#include "access/xact.h"
#include "miscadmin.h"
#include "utils/memutils.h"

#include "map/verify.h"
#include "pg/tracking/source.h"
#include "pg/types/key.h"

static void load(TileStore *operations, const Tile *tile, Bag *bag, int sign)
{
    const Keeper *keeper = (Keeper *)operations;
    MemoryContext scratch =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc tile", ALLOCSET_DEFAULT_SIZES);
    MemoryContext caller = MemoryContextSwitchTo(scratch);
    StoreRow row = store_get_tile(&keeper->store, tile);
    Value value;

    if (keeper->verifies) {
        value_open(&value, row.map, OPEN_AS_TILE, scratch);
        map_verify(&value.map);
        value_check_digest(&value);
    } else {
        value_fetch(&value, row.map);
    }
    MemoryContextSwitchTo(caller);
    bag_add_tile(bag, &value.map, &row.data, sign);
    MemoryContextDelete(scratch);
}

static void drop(TileStore *operations, const Tile *tile)
{
    vector_push(&((Keeper *)operations)->dropped, tile->number);
}

void keeper_save(const Keeper *keeper, Tile *tile, Datum map, const Bytes *counts)
{
    memcpy(tile->digest, value_key(map).digest, DIGEST_SIZE);
    tile->bytes = VARSIZE(DatumGetPointer(map));
    store_insert(&keeper->store, key_of_tile(tile->number), map, counts);
}

static void save(TileStore *operations, Tile *tile, BuiltTile *built)
{
    Datum map = value_from_map(&built->map);

    keeper_save((Keeper *)operations, tile, map, &built->counts);
    pfree(DatumGetPointer(map));
}

/* An offset past the first of the file's segments is carried over to the next. */
static void seek(const Keeper *keeper, size_t offset)
{
    if (BufFileSeek(keeper->file, 0, (off_t)offset, SEEK_SET) != 0)
        ereport(ERROR, errcode_for_file_access(),
                errmsg("could not seek in a temporary file of ptloc"));
}

static void spill(TileStore *operations, const char *data, size_t size)
{
    Keeper *keeper = (Keeper *)operations;

    if (!keeper->file)
        keeper->file = BufFileCreateTemp(false);
    seek(keeper, keeper->file_size);
    BufFileWrite(keeper->file, (void *)data, size);
    keeper->file_size += size;
}

static void recall(TileStore *operations, size_t offset, char *data, size_t size)
{
    const Keeper *keeper = (Keeper *)operations;

    seek(keeper, offset);
    if (BufFileRead(keeper->file, data, size) != size)
        ereport(ERROR, errcode_for_file_access(),
                errmsg("could not read a temporary file of ptloc"));
}

static void add_row(const Layer *row, void *update)
{
    update_add_row(update, row, 1);
}

static void read_zones(TileStore *operations, const Bag *zones, Update *update)
{
    const Keeper *keeper = (Keeper *)operations;

    source_scan_zones(keeper->tracking, keeper->rows, zones, add_row, update);
}

void keeper_open(Keeper *keeper, const Tracking *tracking, Snapshot of_store, Snapshot of_rows)
{
    *keeper = (Keeper){.operations = {load, drop, save, spill, recall, read_zones},
                       .tracking = tracking,
                       .store = store_open(tracking, of_store),
                       .rows = of_rows,
                       .spool.store = &keeper->operations};
}

void keeper_flush(Keeper *keeper)
{
    CommandCounterIncrement();
    for (size_t i = 0; i < keeper->dropped.count; i++) {
        CHECK_FOR_INTERRUPTS();
        store_delete(&keeper->store, key_of_tile(keeper->dropped.items[i]));
    }
    vector_free(&keeper->dropped);
}

void keeper_close(Keeper *keeper)
{
    if (keeper->file)
        BufFileClose(keeper->file);
    vector_free(&keeper->spool.tail);
    store_close(&keeper->store);
}
