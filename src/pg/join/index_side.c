/* Zones in tables that have indexes. Each table's scan fetches and filters a row when it is first
 * met. */
#include "pg/join/row_cache.h"
#include "pg/join/scan.h"
#include "pg/join/side.h"

typedef struct Table {
    PlanState *child;
    ZoneScan *scan;
    IndexTiles *tiles; /* NULL during a recheck, whose one row has the number 0 */
} Table;

typedef struct IndexSide {
    ZoneSide side;
    Table *tables;
    uint32 count;
    uint32 walked; /* how many tables `next` has finished */
    bool is_walking;
    Candidates found;
    RowCache cache;
} IndexSide;

static bool open_side(ZoneSide *side, const Lookup *few, size_t count)
{
    IndexSide *own = (IndexSide *)side;

    (void)few;
    (void)count;
    for (Table *table = own->tables; table < own->tables + own->count; table++)
        table->tiles = zone_scan_is_recheck(table->scan) ? NULL : zone_scan_tiles(table->scan);
    side->is_open = true;
    return true;
}

static void begin(ZoneSide *side, const Lookup *lookups, size_t count, bool may_postpone)
{
    IndexSide *own = (IndexSide *)side;

    (void)may_postpone;
    for (Table *table = own->tables; table < own->tables + own->count; table++) {
        if (table->tiles)
            sifter_begin(&table->tiles->sieves.sifter, lookups, count);
    }
}

static uint32 find(ZoneSide *side, const Lookup *lookup, size_t place, Matches *matches)
{
    IndexSide *own = (IndexSide *)side;

    for (uint32 i = 0; i < own->count; i++) {
        if (unlikely(!own->tables[i].tiles)) {
            vector_push(matches, (Match){0, i, true});
            continue;
        }
        index_tiles_find(own->tables[i].tiles, lookup, place, &own->found);
        matches_add(matches, &own->found, i, side->join->settings.rule);
    }
    return NONE;
}

static TupleTableSlot *run_child(const Table *table, ScanOrder order, uint64 row, bool is_first)
{
    if (table->child->chgParam || (!table->tiles && is_first))
        ExecReScan(table->child);
    table->scan->order = order;
    table->scan->wanted = row;
    TupleTableSlot *slot = ExecProcNode(table->child);

    return TupIsNull(slot) ? NULL : slot;
}

/* An index has the first version of a row that was updated in place, and a walk the visible one. */
static uint64 last_row(const Table *table)
{
    return table->tiles ? row_of_tid(&table->scan->rows.slot->tts_tid) : 0;
}

NEVER_INLINE uint32 fetch_into_cache(IndexSide *own, Match match)
{
    const Table *table = &own->tables[match.table];
    TupleTableSlot *slot = run_child(table, ORDER_FETCH, match.row, true);
    uint32 place = row_cache_add(&own->cache, match_key(match), !slot);

    if (slot)
        row_pack(&own->side.kept, slot, last_row(table), &own->cache.rows);
    return place;
}

static void prefetch_rows(ZoneSide *side, const Matches *matches)
{
    const RowCache *cache = &((IndexSide *)side)->cache;

    for (size_t i = 0; i < matches->count; i++)
        prefetch(row_cache_home(cache, match_key(matches->items[i])));
    for (size_t i = 0; i < matches->count; i++) {
        uint32 place = row_cache_home(cache, match_key(matches->items[i]))->place;

        prefetch(row_cache_row(cache, place == 0 ? ROW_REJECTED : place));
    }
}

static bool fetch(ZoneSide *side, Match *match)
{
    IndexSide *own = (IndexSide *)side;
    uint32 place = row_cache_slot(&own->cache, match_key(*match))->place;
    const PackedRow *row =
        row_cache_row(&own->cache, likely(place != 0) ? place : fetch_into_cache(own, *match));

    if (!row)
        return false;
    row_unpack(&side->kept, row, side->join->pair);
    match->row = row->tag;
    return true;
}

static void fetch_rest(ZoneSide *side, Match match)
{
    TupleTableSlot *slot =
        run_child(&((IndexSide *)side)->tables[match.table], ORDER_FETCH, match.row, true);

    if (slot)
        row_borrow(&side->rest, slot, side->join->pair);
    else
        row_unpack(&side->rest, NULL, side->join->pair);
}

static bool next(ZoneSide *side, Match *match)
{
    IndexSide *own = (IndexSide *)side;

    for (; own->walked < own->count; own->walked++) {
        const Table *table = &own->tables[own->walked];
        TupleTableSlot *slot = run_child(table, ORDER_WALK, 0, !own->is_walking);

        own->is_walking = slot != NULL;
        if (slot) {
            row_borrow(&side->kept, slot, side->join->pair);
            *match = (Match){last_row(table), own->walked, false};
            return true;
        }
    }
    return false;
}

static void rescan(ZoneSide *side, bool have_parameters_changed)
{
    IndexSide *own = (IndexSide *)side;

    (void)have_parameters_changed;
    for (Table *table = own->tables; table < own->tables + own->count; table++) {
        if (table->child->chgParam || !table->tiles)
            row_cache_clear(&own->cache);
        ExecReScan(table->child);
    }
    own->walked = 0;
    own->is_walking = side->is_open = false;
}

ZoneSide *index_side_make(JoinCommon *join, List *children, int offset)
{
    IndexSide *own = palloc0(sizeof(IndexSide));

    own->side = (ZoneSide){open_side, NULL,       begin, find,   prefetch_rows,
                           fetch,     fetch_rest, next,  rescan, .close = NULL};
    side_init(&own->side, join, offset);
    own->count = (uint32)list_length(children);
    own->tables = palloc0(own->count * sizeof(Table));
    row_cache_init(&own->cache, join->budget);
    vector_reserve(&own->found, 1);
    for (uint32 i = 0; i < own->count; i++) {
        own->tables[i].child = list_nth(children, (int)i);
        own->tables[i].scan = zone_scan_under(own->tables[i].child);
        own->tables[i].scan->tests.counts = &join->counts;
    }
    return &own->side;
}
