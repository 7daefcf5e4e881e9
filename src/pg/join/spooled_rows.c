/*
 * Zones from any plan, copied into two spools: their kept columns, and the others. A zone's number
 * is its place in the first, and its tag there is its offset in the second, or its TID.
 */
#include "pg/join/row_cache.h"
#include "pg/join/rows.h"
#include "pg/join/spool.h"

/* The shares of the join's budget. */
#define KEPT_SHARE 3
#define OTHERS_SHARE 32
#define CACHE_SHARE 16

typedef struct SpooledRows {
    ZoneRows rows;
    ZoneRows *table; /* or NULL */
    Spool kept;
    Spool others;
    RowCache cache; /* of the kept rows that are in a file */
    Bytes packed;
    uint64 walked;
} SpooledRows;

static uint64 append(SpooledRows *own, Spool *spool, const RowForm *form, uint64 tag)
{
    const TupleTableSlot *pair = own->rows.join->pair;

    own->packed.count = 0;
    row_pack(form, pair->tts_values + form->offset, pair->tts_isnull + form->offset, tag,
             &own->packed);
    return spool_append(spool, own->packed.items, own->packed.count);
}

uint64 spooled_rows_count(const ZoneRows *rows)
{
    return spool_size(&((const SpooledRows *)rows)->kept) / PACKED_ROW_UNIT;
}

void spooled_rows_add(ZoneRows *rows, uint64 in_table, bool may_meet)
{
    SpooledRows *own = (SpooledRows *)rows;

    append(own, &own->kept, &rows->join->kept_columns,
           may_meet && !own->table ? append(own, &own->others, &rows->join->other_columns, 0)
                                   : in_table);
}

void spooled_rows_apply(ZoneRows *rows, void (*step)(Spool *spool))
{
    step(&((SpooledRows *)rows)->kept);
    step(&((SpooledRows *)rows)->others);
}

static const PackedRow *read_row(Spool *spool, uint64 offset)
{
    return spool_read(spool, offset,
                      ((const PackedRow *)spool_read(spool, offset, sizeof(PackedRow)))->bytes);
}

static const PackedRow *kept_row(SpooledRows *own, Match match)
{
    const Bytes *memory = &own->kept.memory;
    uint64 offset = match.row * PACKED_ROW_UNIT;

    if (likely(offset + sizeof(PackedRow) <= memory->count &&
               offset + row_at(memory, offset)->bytes <= memory->count))
        return row_at(memory, offset);
    uint32 place = row_cache_slot(&own->cache, match.row)->place;

    if (place == 0) {
        const PackedRow *row = read_row(&own->kept, offset);

        place = row_cache_add(&own->cache, match.row, false);
        bytes_add(&own->cache.rows, row, row->bytes);
    }
    return row_cache_row(&own->cache, place);
}

static void prefetch_rows(ZoneRows *rows, const Matches *matches)
{
    const Bytes *memory = &((SpooledRows *)rows)->kept.memory;

    for (size_t i = 0; i < matches->count; i++)
        row_prefetch(row_at(memory, Min(matches->items[i].row * PACKED_ROW_UNIT, memory->count)));
}

static bool fetch(ZoneRows *rows, Match *match)
{
    row_unpack(&rows->join->kept_columns, kept_row((SpooledRows *)rows, *match), rows->join->pair);
    return true;
}

static void fetch_others(ZoneRows *rows, Match match)
{
    SpooledRows *own = (SpooledRows *)rows;

    uint64 tag = kept_row(own, match)->tag;

    if (own->table)
        own->table->fetch_others(own->table, (Match){.row = tag});
    else
        row_unpack(&rows->join->other_columns, read_row(&own->others, tag), rows->join->pair);
}

static bool next(ZoneRows *rows, Match *match)
{
    SpooledRows *own = (SpooledRows *)rows;

    if (own->walked == spool_size(&own->kept))
        return false;
    const PackedRow *row = read_row(&own->kept, own->walked);

    row_unpack(&rows->join->kept_columns, row, rows->join->pair);
    *match = (Match){.row = own->walked / PACKED_ROW_UNIT};
    own->walked += row->bytes;
    return true;
}

static void rewind_rows(ZoneRows *rows)
{
    ((SpooledRows *)rows)->walked = 0;
}

ZoneRows *spooled_rows_make(JoinCommon *join, ZoneRows *table)
{
    SpooledRows *own = palloc0(sizeof(SpooledRows));

    own->rows = (ZoneRows){prefetch_rows, fetch, fetch_others, next, rewind_rows, join};
    own->table = table;
    spool_init(&own->kept, join->budget / KEPT_SHARE, join->team, SPOOL_OF_KEPT_COLUMNS,
               &join->counts);
    spool_init(&own->others, join->budget / OTHERS_SHARE, join->team, SPOOL_OF_OTHER_COLUMNS,
               &join->counts);
    row_cache_init(&own->cache, join->budget / CACHE_SHARE);
    vector_reserve(&own->packed, 1);
    return &own->rows;
}
