/* Rows of a store, by the routines that the server uses for its own catalogs. */
#include "pg/tracking/store.h"

#include "access/genam.h"
#include "access/table.h"
#include "access/tableam.h"
#include "access/xact.h"
#include "catalog/indexing.h"
#include "catalog/pg_am.h"
#include "catalog/pg_type.h"
#include "common/cryptohash.h"
#include "executor/tuptable.h"
#include "port/pg_bswap.h"
#include "port/pg_crc32c.h"
#include "storage/lmgr.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/snapmgr.h"

#include "base/limits.h"
#include "pg/tracking/owner.h"
#include "pg/types/catalog.h"
#include "pg/types/key.h"

enum Column {
    COLUMN_KEY,
    COLUMN_MAP,
    COLUMN_DATA,
    COLUMN_COUNT
};

static const StoreKey VERSION_KEY = {"V", 1};
static const StoreKey TILING_KEY = {"L", 1};

static StoreKey key_of_number(char kind, uint64 number)
{
    StoreKey key = {{kind}, 1 + sizeof(number)};

    number = pg_hton64(number);
    memcpy(key.bytes + 1, &number, sizeof(number));
    return key;
}

StoreKey key_of_tile(uint64 number)
{
    return key_of_number('T', number);
}

/* A label is hashed as UTF-8, so that its key survives a restore into another encoding. */
StoreKey key_of_area(const Rules *rules, int64 id, Label label)
{
    if (rules->labels_have_ids)
        return key_of_number('A', (uint64)id);
    const char *text = GetDatabaseEncoding() == PG_SQL_ASCII
                           ? label.text
                           : pg_server_to_any(label.text, (int)label.length, PG_UTF8);
    pg_cryptohash_ctx *hash = pg_cryptohash_create(PG_SHA256);
    StoreKey key = {"A", 1 + DIGEST_SIZE};

    if (pg_cryptohash_init(hash) != 0 ||
        pg_cryptohash_update(hash, (const uint8 *)text,
                             text == label.text ? label.length : strlen(text)) != 0 ||
        pg_cryptohash_final(hash, (uint8 *)key.bytes + 1, DIGEST_SIZE) != 0)
        elog(ERROR, "could not compute the digest of a label: %s", pg_cryptohash_error(hash));
    pg_cryptohash_free(hash);
    return key;
}

void store_fail_damaged(Oid source, const char *cause)
{
    host_fail(FAULT_DAMAGED, TRACK_AGAIN_HINT, "the tiles of table \"%s\" are damaged: %s",
              get_rel_name(source), cause);
}

static bool has_key_as_index(Relation table)
{
    List *indexes = RelationGetIndexList(table);
    bool has_one = list_length(indexes) == 1 && linitial_oid(indexes) == table->rd_pkindex;

    list_free(indexes);
    if (!has_one)
        return false;
    Relation index = index_open(table->rd_pkindex, AccessShareLock);
    bool is_on_key = index->rd_index->indnatts == 1 &&
                     index->rd_index->indkey.values[0] == COLUMN_KEY + 1 &&
                     index->rd_index->indimmediate;

    index_close(index, AccessShareLock);
    return is_on_key;
}

bool is_shaped_as_store(Relation table)
{
    TupleDesc columns = RelationGetDescr(table);

    return table->rd_rel->relkind == RELKIND_RELATION &&
           table->rd_rel->relam == HEAP_TABLE_AM_OID && columns->natts == COLUMN_COUNT &&
           TupleDescAttr(columns, COLUMN_KEY)->atttypid == BYTEAOID &&
           TupleDescAttr(columns, COLUMN_DATA)->atttypid == BYTEAOID &&
           !TupleDescAttr(columns, COLUMN_MAP)->attisdropped &&
           type_is_read_by(TupleDescAttr(columns, COLUMN_MAP)->atttypid, "subdivision_in") &&
           has_key_as_index(table);
}

Store store_open(const Tracking *tracking, Snapshot snapshot)
{
    Relation table =
        table_open(tracking->store, snapshot == SnapshotSelf ? RowExclusiveLock : AccessShareLock);

    if (!is_shaped_as_store(table))
        store_fail_damaged(tracking->source, "their table has been altered");
    return (Store){table, table->rd_pkindex, tracking->source,
                   tracking->rules.options.surface.type->version, snapshot};
}

void store_close(Store *store)
{
    table_close(store->table, NoLock);
    store->table = NULL;
}

static Datum bytea_of(const void *data, size_t size)
{
    check_limit(size, LIMIT_MAP_BYTES, "bytes in one row of its tiles");
    return PointerGetDatum(cstring_to_text_with_len(data, (int)size));
}

static HeapTuple find_tuple(const Store *store, StoreKey key)
{
    Datum wanted = bytea_of(key.bytes, key.length);
    ScanKeyData condition;

    ScanKeyInit(&condition, COLUMN_KEY + 1, BTEqualStrategyNumber, F_BYTEAEQ, wanted);
    SysScanDesc scan =
        systable_beginscan(store->table, store->index, true, store->snapshot, 1, &condition);
    HeapTuple tuple = heap_copytuple(systable_getnext(scan));

    systable_endscan(scan);
    pfree(DatumGetPointer(wanted));
    return tuple;
}

StoreRow store_get(const Store *store, StoreKey key)
{
    StoreRow row = {.tuple = find_tuple(store, key)};
    Datum values[COLUMN_COUNT];
    bool nulls[COLUMN_COUNT];

    if (!row.tuple)
        return row;
    heap_deform_tuple(row.tuple, RelationGetDescr(store->table), values, nulls);
    row.map = nulls[COLUMN_MAP] ? 0 : values[COLUMN_MAP];
    if (!nulls[COLUMN_DATA]) {
        bytea *data = DatumGetByteaPP(values[COLUMN_DATA]);

        row.data = (Bytes){VARDATA_ANY(data), VARSIZE_ANY_EXHDR(data), 0};
    }
    return row;
}

StoreRow store_get_tile(const Store *store, const Tile *tile)
{
    StoreRow row = store_get(store, key_of_tile(tile->number));

    if (!row.map)
        store_fail_damaged(store->source, "a tile is missing");
    if (memcmp(value_key(row.map).digest, tile->digest, DIGEST_SIZE) != 0)
        store_fail_damaged(store->source, "a tile is not the one that is listed");
    return row;
}

void store_insert(const Store *store, StoreKey key, Datum map, const Bytes *data)
{
    Datum values[] = {bytea_of(key.bytes, key.length), map,
                      data->count ? bytea_of(data->items, data->count) : 0};
    bool nulls[] = {false, !map, data->count == 0};
    HeapTuple tuple = heap_form_tuple(RelationGetDescr(store->table), values, nulls);

    CatalogTupleInsert(store->table, tuple);
    heap_freetuple(tuple);
    pfree(DatumGetPointer(values[COLUMN_KEY]));
    host_free(DatumGetPointer(values[COLUMN_DATA]));
}

void store_delete(const Store *store, StoreKey key)
{
    HeapTuple tuple = find_tuple(store, key);

    if (tuple) {
        CatalogTupleDelete(store->table, &tuple->t_self);
        heap_freetuple(tuple);
    }
}

bool store_get_version(const Store *store, StoreVersion *version)
{
    StoreRow row = store_get(store, VERSION_KEY);

    if (!row.tuple)
        return false;
    if (row.data.count != sizeof(StoreVersion) && row.data.count != offsetof(StoreVersion, surface))
        store_fail_damaged(store->source, "their version cannot be read");
    version->surface = 0;
    memcpy(version, row.data.items, row.data.count);
    heap_freetuple(row.tuple);
    return version->surface == store->surface_version;
}

static uint32 checksum_of(const Bytes *data)
{
    pg_crc32c checksum;

    INIT_CRC32C(checksum);
    COMP_CRC32C(checksum, data->items, data->count);
    FIN_CRC32C(checksum);
    return pg_hton32(checksum);
}

void store_get_tiling(const Store *store, const StoreVersion *version, const Surface *surface,
                      Tiling *tiling)
{
    StoreRow row = store_get(store, TILING_KEY);
    uint32 checksum = checksum_of(&row.data);

    if (memcmp(&checksum, version->checksum, sizeof(checksum)) != 0)
        store_fail_damaged(store->source, "the checksum of their list is wrong");
    tiling_read(tiling, surface, row.data.items, row.data.count);
}

void store_put_tiling(const Store *store, const Tiling *tiling)
{
    StoreVersion version = {.surface = store->surface_version};
    Bytes data = {0};

    tiling_write(tiling, &data);
    uint32 checksum = checksum_of(&data);

    memcpy(version.checksum, &checksum, sizeof(checksum));
    if (!pg_strong_random(version.random, VERSION_SIZE))
        elog(ERROR, "could not generate a random version");
    CommandCounterIncrement();
    store_delete(store, VERSION_KEY);
    store_delete(store, TILING_KEY);
    store_insert(store, VERSION_KEY, 0, &(Bytes){(char *)&version, sizeof(version), 0});
    store_insert(store, TILING_KEY, 0, &data);
    CommandCounterIncrement();
    vector_free(&data);
}

/* A lock on the table itself would also stop its vacuum. */
void store_lock(const Tracking *tracking)
{
    LockDatabaseObject(RelationRelationId, tracking->store, COLUMN_KEY + 1, ExclusiveLock);
}

bool table_has_rows(Relation table, Snapshot snapshot)
{
    TupleTableSlot *slot = table_slot_create(table, NULL);
    TableScanDesc scan = table_beginscan_strat(table, snapshot, 0, NULL, true, false);
    bool has_rows = table_scan_getnextslot(scan, ForwardScanDirection, slot);

    ExecDropSingleTupleTableSlot(slot);
    table_endscan(scan);
    return has_rows;
}

void store_clear(const Tracking *tracking)
{
    if (!OidIsValid(tracking->store))
        return;
    store_lock(tracking);
    Relation table = table_open(tracking->store, AccessShareLock);
    bool has_rows = is_shaped_as_store(table) && table_has_rows(table, SnapshotSelf);
    Oid owner = table->rd_rel->relowner;

    table_close(table, NoLock);
    if (!has_rows)
        return;
    SavedRole saved = owner_begin(owner);

    run_statement("TRUNCATE ONLY %s", qualified_name(tracking->store));
    owner_end(saved);
    CommandCounterIncrement();
}
