/*
 * Finding views, and pinning their tiles. A tile is sought in the caches by its digest, so a warm
 * query reads no row of the store but its version. Tiles stay pinned until the last call ends, or
 * until those in private memory pass ptloc.cache_size. Then all are let go, so that both caches can
 * evict.
 */
#include "pg/tracking/view.h"

#include "access/relation.h"
#include "access/xact.h"
#include "utils/guc.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"

#include "pg/tracking/areas.h"
#include "tiles/split.h"

/* The most views that are kept while no call has them. */
#define IDLE_VIEWS_MAX 16

/*
 * Each process of a query is told once, when it has fetched tiles again this many times, and as
 * often as it has fetched new ones.
 */
#define RELOADS_TO_TELL 32

typedef struct PinnedTile {
    uint32 node;
    CachedMap *entry;
} PinnedTile;

uint64 view_epoch = 1;

/* The one that was last found comes first. */
static dlist_head views = DLIST_STATIC_INIT(views);

static void end_transaction(XactEvent event, void *argument)
{
    (void)event;
    (void)argument;
    view_epoch++;
}

static void end_subtransaction(SubXactEvent event, SubTransactionId own, SubTransactionId parent,
                               void *argument)
{
    (void)own;
    (void)parent;
    (void)argument;
    view_epoch += event == SUBXACT_EVENT_ABORT_SUB;
}

void view_init(void)
{
    RegisterXactCallback(end_transaction, NULL);
    RegisterSubXactCallback(end_subtransaction, NULL);
    DefineCustomIntVariable("ptloc.debug_tile_corners",
                            "Sets the most corners that a tile should have.",
                            "This is for tests. 0 gives the usual size.", &debug_tile_corners, 0, 0,
                            1 << 20, PGC_SUSET, GUC_NOT_IN_SAMPLE, NULL, NULL, NULL);
}

static void unpin_all(View *view)
{
    while (view->pinned.count > 0) {
        PinnedTile tile = view->pinned.items[--view->pinned.count];

        zoning_release(&view->tiled.zoning, tile.node);
        cache_release(tile.entry);
    }
    view->private_bytes = 0;
}

static void note_load(View *view, uint32 node)
{
    view->reloads += view->was_loaded.items[node] != 0;
    view->loads += view->was_loaded.items[node] == 0;
    view->was_loaded.items[node] = true;
    if (view->has_warned || view->reloads < Max(view->loads, RELOADS_TO_TELL))
        return;
    view->has_warned = true;
    ereport(WARNING,
            errmsg("the query keeps reloading tiles of table \"%s\"",
                   get_rel_name(view->tracking.source)),
            errdetail("Its tiles take %llu MB, and those that the query needs do not all stay "
                      "in the caches.",
                      (unsigned long long)(tiling_totals(&view->tiling).bytes >> 20) + 1),
            errhint("Raise ptloc.shared_cache_size, sort the points by place, or pass them in "
                    "arrays to locate_many_in."));
}

static CachedMap *fetch_tile(View *view, uint32 node, const ValueKey *key)
{
    Store store = store_open(&view->tracking, GetActiveSnapshot());
    StoreRow row = store_get_tile(&store, &view->tiling.tiles.items[node]);

    note_load(view, node);
    store_close(&store);
    CachedMap *entry = cache_acquire_tile(key, row.map);

    heap_freetuple(row.tuple);
    return entry;
}

/* The list has room. */
static const Value *keep_pinned(View *view, uint32 node, CachedMap *entry)
{
    vector_push(&view->pinned, (PinnedTile){node, entry});
    view->private_bytes += entry->context ? entry->memory_bytes : 0;
    return &entry->value;
}

static const Map *pin_map(Zoning *zoning, uint32 node)
{
    View *view = (View *)zoning;
    ValueKey key = {.checksum = view->tracking.store, .form = OPEN_AS_TILE};

    if (view->private_bytes > cache_size())
        unpin_all(view);
    memcpy(key.digest, view->tiling.tiles.items[node].digest, DIGEST_SIZE);
    vector_reserve(&view->pinned, 1);
    CachedMap *entry = cache_acquire_tile(&key, 0);
    const Map *map = &keep_pinned(view, node, entry ? entry : fetch_tile(view, node, &key))->map;

    if (map->options.method != zoning->options->method ||
        !surface_equal(&map->options.surface, &PLANE_SURFACE) ||
        map->subdivision.zones.naming != view->tracking.rules.naming)
        stored_fail_damaged("it is no tile of this table");
    return map;
}

static const Borders *pin_borders(Zoning *zoning, uint32 node)
{
    View *view = (View *)zoning;
    const char *map = (const char *)zoning->tiles[node].map;
    const CachedMap *tile = (const void *)(map - offsetof(CachedMap, value.map));

    vector_reserve(&view->pinned, 1);
    return &keep_pinned(view, node, cache_acquire_borders(tile))->borders;
}

static uint32 *rank_by_area(Zoning *zoning, const Zones *zones)
{
    View *view = (View *)zoning;
    MemoryContext scratch =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc areas", ALLOCSET_DEFAULT_SIZES);
    MemoryContext caller = MemoryContextSwitchTo(scratch);
    Store store = store_open(&view->tracking, GetActiveSnapshot());
    Indexes ranks = {0};

    areas_rank_stored(&view->tracking.rules, &store, zones, &ranks);
    store_close(&store);
    uint32 *kept = memcpy(MemoryContextAlloc(view->memory, vector_bytes(&ranks)), ranks.items,
                          vector_bytes(&ranks));

    MemoryContextSwitchTo(caller);
    MemoryContextDelete(scratch);
    return kept;
}

/* Its memory outlasts the query only once nothing can fail. */
static View *make_view(const Tracking *tracking, const Store *store, const StoreVersion *version,
                       bool has_rows)
{
    MemoryContext memory =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc view", ALLOCSET_SMALL_SIZES);
    MemoryContext caller = MemoryContextSwitchTo(memory);
    View *view = palloc(sizeof(View));

    *view = (View){.tracking = *tracking, .version = *version, .memory = memory};
    if (has_rows)
        store_get_tiling(store, version, &view->tracking.rules.options.surface, &view->tiling);
    else
        tiling_init(&view->tiling, &view->tracking.rules.options.surface);
    if (tiling_totals(&view->tiling).debts > 0)
        ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
                errmsg("the tiles of table \"%s\" lack rows that were removed from it",
                       get_rel_name(tracking->source)),
                errhint("If the table is being changed, ask after that statement. Otherwise call "
                        "ptloc_track on it again."));
    tiled_map_init(&view->tiled, &view->tracking.rules, &view->tiling);
    Zoning *zoning = &view->tiled.zoning;

    zoning->srid = tiling_srid(&view->tiling, view->tracking.rules.options.srid, "a shape");
    zoning->pin_map = pin_map;
    zoning->pin_borders = pin_borders;
    zoning->rank_by_area = rank_by_area;
    vector_reserve(&view->pinned, 1);
    vector_fill_zero(&view->was_loaded, view->tiling.nodes.count);
    MemoryContextSwitchTo(caller);
    MemoryContextSetParent(memory, TopMemoryContext);
    dlist_push_head(&views, &view->link);
    return view;
}

static bool have_same_rules(const Tracking *a, const Tracking *b)
{
    const Options *first = &a->rules.options;
    const Options *second = &b->rules.options;

    return a->source == b->source && a->store == b->store && a->rules.naming == b->rules.naming &&
           a->rules.labels_have_ids == b->rules.labels_have_ids &&
           surface_equal(&first->surface, &second->surface) && first->method == second->method &&
           first->overlap == second->overlap && first->srid == second->srid;
}

/* On the way it frees the idle views of the table's other versions, and those that are too many. */
static View *known_view(const Tracking *tracking, const StoreVersion *version)
{
    dlist_mutable_iter each;
    View *found = NULL;
    int idle = 0;

    dlist_foreach_modify (each, &views) {
        View *view = dlist_container(View, link, each.cur);

        if (have_same_rules(&view->tracking, tracking) &&
            memcmp(&view->version, version, sizeof(*version)) == 0) {
            found = view;
        } else if (view->users == 0 &&
                   (view->tracking.source == tracking->source || ++idle > IDLE_VIEWS_MAX)) {
            dlist_delete(&view->link);
            MemoryContextDelete(view->memory);
        }
    }
    if (found)
        dlist_move_head(&views, &found->link);
    return found;
}

Relation source_open(Oid source, LOCKMODE mode)
{
    Relation relation = try_relation_open(source, mode);

    if (!relation)
        ereport(ERROR, errcode(ERRCODE_UNDEFINED_TABLE),
                errmsg("relation with OID %u does not exist", source));
    if (RELATION_IS_OTHER_TEMP(relation))
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("cannot access temporary tables of other sessions"));
    return relation;
}

bool view_get_version(Relation source, const Store *store, StoreVersion *version)
{
    if (store_get_version(store, version))
        return true;
    if (table_has_rows(source, store->snapshot))
        ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
                errmsg("table \"%s\" has rows, but no tiles", RelationGetRelationName(source)),
                errdetail("They have been emptied, are outdated by an upgrade, or are newer than "
                          "this transaction's snapshot."),
                errhint("Ask in a new transaction. If that fails too, call ptloc_track on the "
                        "table again."));
    return false;
}

static View *current_view(Oid table, Needs needs)
{
    Relation source = source_open(table, AccessShareLock);
    Tracking tracking = tracking_require(source);
    StoreVersion version = {0};

    tracking_may_read(source, &tracking, false);
    if (needs == NEEDS_IDS && !tracking.rules.labels_have_ids)
        host_fail(FAULT_ARGUMENT,
                  "Use locate_label_in or locate_nearby_in, or track a column of whole numbers.",
                  "the zones of table \"%s\" have labels, and no ids",
                  RelationGetRelationName(source));
    Store store = store_open(&tracking, GetActiveSnapshot());
    bool has_rows = view_get_version(source, &store, &version);
    View *view = known_view(&tracking, &version);

    if (!view)
        view = make_view(&tracking, &store, &version, has_rows);
    store_close(&store);
    relation_close(source, NoLock);
    return view;
}

static void let_go(void *argument)
{
    TableSite *site = argument;
    View *view = site->view;

    site->view = NULL;
    site->source = InvalidOid;
    if (!view || --view->users > 0)
        return;
    unpin_all(view);
    if (view->loads > 0)
        memset(view->was_loaded.items, 0, view->was_loaded.count);
    view->loads = view->reloads = 0;
    view->has_warned = false;
}

View *view_find(FunctionCallInfo fcinfo, Needs needs)
{
    CallSite *call = call_site(fcinfo);

    if (!ActiveSnapshotSet())
        elog(ERROR, "cannot ask a tracked table without a snapshot");
    if (!call->table) {
        call->table = MemoryContextAllocZero(fcinfo->flinfo->fn_mcxt, sizeof(TableSite));
        call->table->on_reset = (MemoryContextCallback){.func = let_go, .arg = call->table};
        MemoryContextRegisterResetCallback(fcinfo->flinfo->fn_mcxt, &call->table->on_reset);
    }
    TableSite *site = call->table;
    View *view = current_view(PG_GETARG_OID(0), needs);
    const SnapshotData *snapshot = GetActiveSnapshot();

    view->users++;
    if (site->view && site->view != view)
        lookahead_forget(&call->ahead);
    let_go(site);
    *site = (TableSite){view,           PG_GETARG_OID(0),  GetUserId(),
                        view_epoch,     snapshot->curcid,  snapshot->xmax,
                        snapshot->xcnt, snapshot->subxcnt, site->on_reset};
    return view;
}
