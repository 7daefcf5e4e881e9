/* Zones that stay in their tables. A table's scan fetches and filters a row when it is first met.
 */
#include "pg/join/row_cache.h"
#include "pg/join/rows.h"
#include "pg/join/scan.h"

typedef struct Table {
    PlanState *child;
    ZoneScan *scan;
} Table;

typedef struct TableRows {
    ZoneRows rows;
    Table *tables;
    uint32 count;
    uint32 walked; /* how many tables `next` has finished */
    bool is_walking;
    RowCache cache;
} TableRows;

static TupleTableSlot *run_child(const Table *table, ScanOrder order, uint64 row, bool is_first)
{
    if (table->child->chgParam || (is_first && zone_scan_is_recheck(table->scan)))
        ExecReScan(table->child);
    table->scan->order = order;
    table->scan->wanted = row;
    TupleTableSlot *slot = ExecProcNode(table->child);

    return TupIsNull(slot) ? NULL : slot;
}

static TupleTableSlot *fetch_from_table(const TableRows *own, Match match)
{
    return run_child(&own->tables[match.table], ORDER_FETCH, match.row, true);
}

/* An index has the first version of a row that was updated in place, and a walk the visible one. */
static uint64 last_row(const Table *table)
{
    return zone_scan_is_recheck(table->scan) ? 0 : row_of_tid(&table->scan->rows.slot->tts_tid);
}

static void prefetch_rows(ZoneRows *rows, const Matches *matches)
{
    const RowCache *cache = &((TableRows *)rows)->cache;

    for (size_t i = 0; i < matches->count; i++)
        prefetch(row_cache_home(cache, match_key(matches->items[i])));
    for (size_t i = 0; i < matches->count; i++) {
        uint32 place = row_cache_home(cache, match_key(matches->items[i]))->place;

        if (place != 0 && place != ROW_REJECTED)
            row_prefetch(row_cache_row(cache, place));
    }
}

NEVER_INLINE uint32 fetch_into_cache(TableRows *own, Match match)
{
    TupleTableSlot *slot = fetch_from_table(own, match);
    uint32 place = row_cache_add(&own->cache, match_key(match), !slot);

    if (slot)
        row_pack_child(&own->rows.join->kept_columns, slot, last_row(&own->tables[match.table]),
                       &own->cache.rows);
    return place;
}

static bool fetch(ZoneRows *rows, Match *match)
{
    TableRows *own = (TableRows *)rows;
    const JoinCommon *join = rows->join;

    uint32 place = row_cache_slot(&own->cache, match_key(*match))->place;
    const PackedRow *row =
        row_cache_row(&own->cache, likely(place != 0) ? place : fetch_into_cache(own, *match));

    if (!row)
        return false;
    row_unpack(&join->kept_columns, row, join->pair);
    match->row = row->tag;
    return true;
}

/* A row that has passed its filters once could fail them only if they were volatile after all. */
static void fetch_others(ZoneRows *rows, Match match)
{
    const JoinCommon *join = rows->join;

    if (!join_borrow_zone(join, fetch_from_table((TableRows *)rows, match))) {
        row_unpack(&join->kept_columns, NULL, join->pair);
        row_unpack(&join->other_columns, NULL, join->pair);
    }
}

static bool next(ZoneRows *rows, Match *match)
{
    TableRows *own = (TableRows *)rows;

    for (; own->walked < own->count; own->walked++) {
        const Table *table = &own->tables[own->walked];

        own->is_walking =
            join_borrow_zone(rows->join, run_child(table, ORDER_WALK, 0, !own->is_walking));
        if (own->is_walking) {
            *match = (Match){last_row(table), own->walked, false};
            return true;
        }
    }
    return false;
}

static void rewind_rows(ZoneRows *rows)
{
    TableRows *own = (TableRows *)rows;

    for (const Table *table = own->tables; table < own->tables + own->count; table++) {
        if (table->child->chgParam || zone_scan_is_recheck(table->scan))
            row_cache_clear(&own->cache);
        ExecReScan(table->child);
    }
    own->walked = 0;
    own->is_walking = false;
}

ZoneRows *table_rows_make(JoinCommon *join, List *children)
{
    TableRows *own = palloc0(sizeof(TableRows));

    own->rows = (ZoneRows){prefetch_rows, fetch, fetch_others, next, rewind_rows, join};
    own->count = (uint32)list_length(children);
    own->tables = palloc(own->count * sizeof(Table));
    row_cache_init(&own->cache, join->budget);
    for (int i = 0; i < list_length(children); i++) {
        own->tables[i] = (Table){list_nth(children, i), zone_scan_under(list_nth(children, i))};
        own->tables[i].scan->tests.counts = &join->counts;
    }
    return &own->rows;
}
