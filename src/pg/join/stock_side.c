/*
 * Zones from any plan. Their shapes go into a stock, and their columns into two spools: those that
 * every pair needs, and the rest. A zone's number is its place in the first.
 */
#include "pg/join/side.h"

#include "miscadmin.h"
#include "utils/memutils.h"

#include "pg/join/row_cache.h"
#include "pg/join/stock.h"

/* The shares of the join's budget. */
#define STOCK_SHARE 2
#define KEPT_SHARE 3
#define REST_SHARE 32
#define CACHE_SHARE 16

typedef struct StockSide {
    ZoneSide side;
    PlanState *child;
    ExprState *gate;
    Operand shape;
    Keys zone_keys;
    Keys point_keys;
    bool is_reusable;     /* whether it has been run again with the same zones */
    MemoryContext memory; /* for all the following */

    Stock *stock;
    Spool kept;
    Spool rest;
    RowCache cache; /* of the kept rows that are in a file */
    Candidates found;
    bool is_partial; /* whether it was made for a few points */
    uint64 walked;
} StockSide;

/* Loading. */

typedef struct Loading {
    const Lookup *few;
    size_t count;
    Bag bag;
    Bytes row;
} Loading;

/* A zone of another SRID is wanted for its error. */
static bool is_wanted(const Loading *loading, Rule rule)
{
    const Bag *bag = &loading->bag;
    Bounds bounds = EMPTY_BOUNDS;

    for (size_t i = 0; i < bag->parts.bounds.count; i++)
        bounds_unite(&bounds, bag->parts.bounds.items[i]);
    bounds = bounds_widened(bounds, NEAR_SHARE * 2 * bounds_half_size(bounds));
    for (const Lookup *each = loading->few; each < loading->few + loading->count; each++) {
        if (each->kind != LOOKUP_NOTHING &&
            (bounds_meet(&bounds, &each->box) ||
             srids_clash(rule, trait_srid(bag->rows.items[0].trait), each->srid)))
            return true;
    }
    return false;
}

static uint64 spool_row(Spool *spool, const RowForm *form, TupleTableSlot *slot, uint64 tag,
                        Bytes *row)
{
    row->count = 0;
    row_pack(form, slot, tag, row);
    return spool_append(spool, row->items, row->count);
}

static void load_row(StockSide *own, Loading *loading, TupleTableSlot *slot)
{
    ZoneSide *side = &own->side;
    JoinCommon *join = side->join;
    ExprContext *context = join->node->ps_ExprContext;
    uint64 rest = 0;
    uint32 hash;

    ResetExprContext(context);
    row_borrow(&side->kept, slot, join->pair);
    row_borrow(&side->rest, slot, join->pair);
    bag_clear(&loading->bag);
    if ((!loading->few || loading->count > 0) && ExecQual(own->gate, context) &&
        keys_hash(&own->zone_keys, context, &hash) &&
        operand_add_zone(&own->shape, spool_size(&own->kept) / PACKED_ROW_UNIT, &loading->bag) &&
        (!loading->few || is_wanted(loading, join->settings.rule))) {
        stock_add(own->stock, hash, &loading->bag);
        rest = spool_row(&own->rest, &side->rest, slot, 0, &loading->row);
    } else if (!kind_keeps_lone_zones(join->settings.kind)) {
        return;
    }
    spool_row(&own->kept, &side->kept, slot, rest, &loading->row);
}

static void load(StockSide *own, const Lookup *few, size_t count)
{
    JoinCommon *join = own->side.join;
    MemoryContext caller = MemoryContextSwitchTo(own->memory);
    Loading loading = {.few = few, .count = count};

    own->stock = stock_make(&join->settings, join->budget / STOCK_SHARE,
                            join->node->plan->parallel_aware, &join->counts);
    spool_init(&own->kept, join->budget / KEPT_SHARE);
    spool_init(&own->rest, join->budget / REST_SHARE);
    row_cache_init(&own->cache, join->budget / CACHE_SHARE);
    own->found = (Candidates){0};
    own->is_partial = few != NULL;
    for (;;) {
        MemoryContextSwitchTo(caller);
        TupleTableSlot *slot = ExecProcNode(own->child);

        MemoryContextSwitchTo(own->memory);
        if (TupIsNull(slot))
            break;
        load_row(own, &loading, slot);
    }
    stock_finish(own->stock);
    join->counts.of[DISK_BYTES] += own->kept.file_bytes + own->rest.file_bytes;
    bag_free(&loading.bag);
    vector_free(&loading.row);
    layer_free(&own->shape.layer);
    MemoryContextSwitchTo(caller);
    layer_allocate(&own->shape.layer);
}

static bool open_side(ZoneSide *side, const Lookup *few, size_t count)
{
    StockSide *own = (StockSide *)side;

    if (!own->stock)
        load(own, own->is_reusable ? NULL : few, count);
    side->is_open = true;
    return own->stock->group_count > 0;
}

/* Finding and fetching. */

static bool find_group(ZoneSide *side, uint32 *root)
{
    StockSide *own = (StockSide *)side;
    uint32 hash;

    *root = keys_hash(&own->point_keys, side->join->node->ps_ExprContext, &hash)
                ? stock_group(own->stock, hash)
                : NONE;
    return *root != NONE;
}

static void begin(ZoneSide *side, const Lookup *lookups, size_t count, bool may_postpone)
{
    Stock *stock = ((StockSide *)side)->stock;

    stock->may_postpone = may_postpone;
    sifter_begin(&stock->sieves.sifter, lookups, count);
}

static uint32 find(ZoneSide *side, const Lookup *lookup, size_t place, Matches *matches)
{
    StockSide *own = (StockSide *)side;
    MemoryContext caller = MemoryContextSwitchTo(own->memory);
    bool is_found = stock_find(own->stock, lookup, place, &own->found);

    MemoryContextSwitchTo(caller);
    if (unlikely(!is_found))
        return own->stock->sieves.sifter.postponed;
    matches_add(matches, &own->found, 0, side->join->settings.rule);
    return NONE;
}

static const PackedRow *read_row(Spool *spool, uint64 offset)
{
    return spool_read(spool, offset,
                      ((const PackedRow *)spool_read(spool, offset, sizeof(PackedRow)))->bytes);
}

static const PackedRow *kept_row(StockSide *own, Match match)
{
    uint64 offset = match.row * PACKED_ROW_UNIT;

    if (likely(offset < own->kept.memory.count))
        return row_at(&own->kept.memory, offset);
    uint32 place = row_cache_slot(&own->cache, match.row)->place;

    if (place == 0) {
        const PackedRow *row = read_row(&own->kept, offset);

        place = row_cache_add(&own->cache, match.row, false);
        bytes_add(&own->cache.rows, row, row->bytes);
    }
    return row_cache_row(&own->cache, place);
}

static void prefetch_rows(ZoneSide *side, const Matches *matches)
{
    const Bytes *rows = &((StockSide *)side)->kept.memory;

    for (size_t i = 0; i < matches->count; i++)
        prefetch(rows->items + Min(matches->items[i].row * PACKED_ROW_UNIT, rows->count));
}

static bool fetch(ZoneSide *side, Match *match)
{
    row_unpack(&side->kept, kept_row((StockSide *)side, *match), side->join->pair);
    return true;
}

static void fetch_rest(ZoneSide *side, Match match)
{
    StockSide *own = (StockSide *)side;

    row_unpack(&side->rest, read_row(&own->rest, kept_row(own, match)->tag), side->join->pair);
}

static bool next(ZoneSide *side, Match *match)
{
    StockSide *own = (StockSide *)side;

    if (own->walked == spool_size(&own->kept))
        return false;
    const PackedRow *row = read_row(&own->kept, own->walked);

    row_unpack(&side->kept, row, side->join->pair);
    *match = (Match){.row = own->walked / PACKED_ROW_UNIT};
    own->walked += row->bytes;
    return true;
}

static void close_side(ZoneSide *side)
{
    StockSide *own = (StockSide *)side;

    if (!own->stock)
        return;
    spool_close(&own->stock->spool);
    spool_close(&own->kept);
    spool_close(&own->rest);
    own->stock = NULL;
    MemoryContextReset(own->memory);
}

/* A side that is run again is likely to be run often, so it then loads all its zones for good. */
static void rescan(ZoneSide *side, bool have_parameters_changed)
{
    StockSide *own = (StockSide *)side;

    own->walked = 0;
    side->is_open = false;
    if (!own->stock || own->child->chgParam || own->is_partial ||
        (have_parameters_changed && side->join->settings.zones_have_parameters)) {
        own->is_reusable = own->stock && !own->child->chgParam;
        close_side(side);
        if (!own->child->chgParam)
            ExecReScan(own->child);
    }
}

ZoneSide *stock_side_make(JoinCommon *join, PlanState *child, int offset)
{
    StockSide *own = palloc0(sizeof(StockSide));

    own->child = child;
    own->gate = plan_test(join->node, EXPRS_ZONE_GATE);
    own->zone_keys = keys_make(join->node, EXPRS_ZONE_KEYS);
    own->point_keys = keys_make(join->node, EXPRS_POINT_KEYS);
    own->memory =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc stock", ALLOCSET_DEFAULT_SIZES);
    operand_init(&own->shape, join->node, EXPRS_SHAPE, join->settings.rule);
    own->side = (ZoneSide){open_side,     own->zone_keys.count > 0 ? find_group : NULL,
                           begin,         find,
                           prefetch_rows, fetch,
                           fetch_rest,    next,
                           rescan,        .close = close_side};
    side_init(&own->side, join, offset);
    return &own->side;
}
