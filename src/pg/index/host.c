/*
 * What a view asks of the server: rows, and the caches. Maps stay pinned until the view's last call
 * ends, or until those in private memory pass ptloc.cache_size. Then all are let go, so that both
 * caches can evict, and the view grows slower to build.
 */
#include "pg/index/view.h"

#include "access/genam.h"
#include "access/table.h"

#include "pg/cache/space.h"
#include "pg/index/areas.h"
#include "pg/index/row_reader.h"

#define THRIFT_MAX 16

typedef struct PinnedTile {
    uint32 tile;
    CachedMap *entry;
} PinnedTile;

static void open_members(IndexView *own)
{
    if (own->later_snapshot)
        PushActiveSnapshot(RestoreSnapshot(own->later_snapshot));
    for (size_t i = 0; i < own->source.members.count; i++) {
        own->members[i].rows = (RowFetcher){0};
        own->members[i].pager.index = index_open(own->source.members.items[i].index, NoLock);
    }
}

static void close_members(IndexView *own)
{
    for (MemberAccess *each = own->members; each < own->members + own->source.members.count;
         each++) {
        row_fetcher_close(&each->rows);
        if (each->rows.table)
            table_close(each->rows.table, NoLock);
        index_close(each->pager.index, NoLock);
    }
    if (own->later_snapshot)
        PopActiveSnapshot();
}

/* A call may outlast the resource owner that it started under, so it keeps nothing open. */
void index_view_work(IndexView *own, void (*step)(IndexView *own, void *context), void *context)
{
    if (own->is_at_work)
        elog(ERROR, "a cast or an expression asks the index that is calling it");
    own->is_at_work = true;
    PG_TRY();
    {
        open_members(own);
        step(own, context);
        close_members(own);
    }
    PG_FINALLY();
    {
        own->is_at_work = false;
    }
    PG_END_TRY();
}

RowFetcher *index_view_rows(IndexView *own, uint32 member)
{
    RowFetcher *rows = &own->members[member].rows;

    if (!rows->table)
        rows->table = table_open(own->source.members.items[member].table, NoLock);
    return rows;
}

ZoneName index_view_name(IndexView *own, uint32 member, TupleTableSlot *slot)
{
    ZoneId zone = {0};
    Datum id = slot_getattr(slot, own->source.members.items[member].id, &zone.is_null);

    if (!zone.is_null)
        zone = id_reader_value(&own->ids, id);
    require_usable_id(zone, own->view.zoning.has_ids, "a shape");
    return (ZoneName){zone.id, zone.label};
}

static bool fetch(View *view, uint32 member, uint64 row, ZoneName *name)
{
    RowFetcher *rows = index_view_rows((IndexView *)view, member);

    if (!row_fetcher_find(rows, row, GetActiveSnapshot()))
        return false;
    if (name)
        *name = index_view_name((IndexView *)view, member, rows->slot);
    return true;
}

static bool is_visible_to_all(View *view, uint32 member, uint64 row)
{
    return row_fetcher_is_all_visible(index_view_rows((IndexView *)view, member), row);
}

static CachedMap *acquire_roster(const IndexView *own, const Leaf *leaf, const Bytes *bytes)
{
    uint64 state[] = {leaf->page.header.serial, leaf->page.head.stamp};
    ValueKey key = {.form = OPEN_AS_BYTES};

    memcpy(key.digest, state, sizeof(state));
    return cache_acquire_made(&key,
                              (Origin){.bytes = bytes, .is_temporary = own->source.is_temporary});
}

static bool recall_roster(View *view, const Leaf *leaf, Roster *roster)
{
    vector_reserve(roster, leaf->page.head.entry_count);
    CachedMap *entry = acquire_roster((IndexView *)view, leaf, NULL);

    if (!entry)
        return false;
    vector_append(roster, entry->value.start,
                  Min(entry->value.bytes / sizeof(uint64), leaf->page.head.entry_count));
    cache_release(entry);
    return true;
}

static void keep_roster(View *view, const Leaf *leaf, const Roster *roster)
{
    cache_release(acquire_roster((IndexView *)view, leaf,
                                 &(Bytes){(char *)roster->items, vector_bytes(roster), 0}));
}

void index_view_unpin(IndexView *own)
{
    while (own->pinned.count > 0) {
        PinnedTile pinned = own->pinned.items[--own->pinned.count];

        zoning_release(&own->view.zoning, pinned.tile);
        cache_release(pinned.entry);
    }
    own->private_bytes = 0;
}

/* The list has room. */
static const Value *keep_pinned(IndexView *own, uint32 tile, CachedMap *entry)
{
    vector_push(&own->pinned, (PinnedTile){tile, entry});
    own->private_bytes += entry->context ? entry->memory_bytes : 0;
    return &entry->value;
}

static ValueKey key_of_map(const IndexView *own, const Bytes *of_rows, const Options *options)
{
    const IndexSettings *settings = &options->index;
    int64 naming[] = {own->source.id_index, own->source.id_type, settings->seed,
                      settings->guarantee,  settings->generator, settings->count};
    ValueKey key = {.form = OPEN_AS_TILE};
    Bytes all = {0};

    bytes_add(&all, naming, sizeof(naming));
    bytes_add(&all, options->method->name, strlen(options->method->name) + 1);
    bytes_add(&all, of_rows->items, of_rows->count);
    digest_bytes(&all, key.digest);
    vector_free(&all);
    return key;
}

static const Map *pin_cached_map(View *view, uint32 tile, const Bytes *of_rows, const Layer *layer)
{
    IndexView *own = (IndexView *)view;
    Options options = view_tile_options(view);
    ValueKey key = key_of_map(own, of_rows, &options);

    if (layer && own->private_bytes > cache_size()) {
        index_view_unpin(own);
        view->thrift = Min(2 * view->thrift, THRIFT_MAX);
        view_epoch++;
    }
    vector_reserve(&own->pinned, 1);
    CachedMap *entry = cache_acquire_made(
        &key,
        (Origin){.tile = layer, .options = &options, .is_temporary = own->source.is_temporary});

    return entry ? &keep_pinned(own, tile, entry)->map : NULL;
}

static bool maps_fit(View *view)
{
    IndexView *own = (IndexView *)view;
    double blocks = 0;

    for (size_t i = 0; own->maps_bytes == 0 && i < own->source.members.count; i++)
        blocks += RelationGetNumberOfBlocks(own->members[i].pager.index);
    own->maps_bytes += blocks * BLCKSZ / sizeof(Vec2) * TILE_BYTES_PER_CORNER;
    return own->maps_bytes <=
           (double)Max(cache_size(), own->source.is_temporary ? 0 : space_bound());
}

static const Borders *pin_borders(Zoning *zoning, uint32 tile)
{
    IndexView *own = (IndexView *)zoning;
    const char *map = (const char *)zoning->tiles[tile].map;
    const CachedMap *entry = (const void *)(map - offsetof(CachedMap, value.map));

    vector_reserve(&own->pinned, 1);
    return &keep_pinned(own, tile, cache_acquire_borders(entry))->borders;
}

/* The arguments and the result of a zoning's callback. */
typedef struct Request {
    uint32 tile;
    const Position *point;
    const Zones *zones;
    bool is_scanned;
    uint32 *ranks;
} Request;

static void run_pin(IndexView *own, void *request)
{
    view_pin(&own->view, ((Request *)request)->tile);
}

static const Map *pin_map(Zoning *zoning, uint32 tile)
{
    index_view_work((IndexView *)zoning, run_pin, &(Request){.tile = tile});
    return zoning->tiles[tile].map;
}

static void run_scan(IndexView *own, void *context)
{
    Request *request = context;

    request->is_scanned = view_scan(&own->view, request->tile, request->point);
}

static bool scan(Zoning *zoning, uint32 tile, const Position *point)
{
    Request request = {.tile = tile, .point = point};

    index_view_work((IndexView *)zoning, run_scan, &request);
    return request.is_scanned;
}

static void run_ranking(IndexView *own, void *context)
{
    Request *request = context;

    request->ranks = areas_rank(own, request->zones);
}

static uint32 *rank_by_area(Zoning *zoning, const Zones *zones)
{
    Request request = {.zones = zones};

    index_view_work((IndexView *)zoning, run_ranking, &request);
    return request.ranks;
}

void index_view_connect(IndexView *own)
{
    static const ViewHost host = {fetch,       is_visible_to_all, recall_roster,
                                  keep_roster, pin_cached_map,    maps_fit};
    Zoning *zoning = &own->view.zoning;

    own->view.host = &host;
    zoning->pin_map = pin_map;
    zoning->scan = scan;
    zoning->pin_borders = pin_borders;
    zoning->rank_by_area = rank_by_area;
    vector_reserve(&own->pinned, 1);
}
