/*
 * Zones that stay in their tables. A table's scan fetches and filters a row when it is
 * first met.
 */
#include "pg/join/row_cache.h"
#include "pg/join/rows.h"
#include "pg/join/scan.h"

/* The share of the join's budget, unless that has indexes and so needs nothing else. */
#define CACHE_SHARE 16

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
    Bytes copies;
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

void table_rows_copy(ZoneRows *rows, Match *match, size_t limit)
{
    Bytes *copies = &((TableRows *)rows)->copies;
    const RowForm *form = &rows->join->kept_columns;
    const TupleTableSlot *pair = rows->join->pair;

    if (copies->count >= Min(limit, NONE))
        return;
    match->copy = (uint32)(copies->count / PACKED_ROW_UNIT) + 1;
    row_pack(form, pair->tts_values + form->offset, pair->tts_isnull + form->offset, match->row,
             copies);
}

void table_rows_forget_copies(ZoneRows *rows)
{
    ((TableRows *)rows)->copies.count = 0;
}

static inline const PackedRow *copy_of(const TableRows *own, Match match)
{
    return row_at(&own->copies, (size_t)(match.copy - 1) * PACKED_ROW_UNIT);
}

static void prefetch_rows(ZoneRows *rows, const Matches *matches)
{
    const TableRows *own = (TableRows *)rows;
    const Match *end = matches->items + matches->count;

    for (const Match *match = matches->items; match < end; match++)
        prefetch(match->copy ? (const void *)copy_of(own, *match)
                             : row_cache_home(&own->cache, match_key(*match)));
    for (const Match *match = matches->items; own->cache.used > 0 && match < end; match++) {
        uint32 place = row_cache_home(&own->cache, match_key(*match))->place;

        if (place != 0 && place != ROW_REJECTED)
            row_prefetch(row_cache_row(&own->cache, place));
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

static inline const PackedRow *cached_row(TableRows *own, Match match)
{
    uint32 place = row_cache_slot(&own->cache, match_key(match))->place;

    return row_cache_row(&own->cache, likely(place != 0) ? place : fetch_into_cache(own, match));
}

static bool fetch(ZoneRows *rows, Match *match)
{
    TableRows *own = (TableRows *)rows;
    const JoinCommon *join = rows->join;
    const PackedRow *row = match->copy ? copy_of(own, *match) : cached_row(own, *match);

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
            *match = (Match){.row = last_row(table), .table = (uint16)own->walked};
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
    row_cache_init(&own->cache,
                   join->budget / (join->settings.source == SOURCE_INDEXES ? 1 : CACHE_SHARE));
    for (int i = 0; i < list_length(children); i++) {
        own->tables[i] = (Table){list_nth(children, i), zone_scan_under(list_nth(children, i))};
        own->tables[i].scan->tests.counts = &join->counts;
    }
    return &own->rows;
}
