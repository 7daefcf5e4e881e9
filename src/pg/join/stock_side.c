/* Zones without an index. They are read once, and their shapes go into a stock. */
#include "pg/join/side.h"

#include "utils/memutils.h"

#include "pg/join/keys.h"
#include "pg/join/stock.h"

/* Its share of the join's budget. */
#define STOCK_SHARE 2

typedef struct StockSide {
    ZoneSide side;
    PlanState *child;
    ZoneRows *table; /* if the child is a scan to be driven */
    ExprState *gate;
    Operand shape;
    Keys zone_keys;
    Keys point_keys;
    bool is_reusable;     /* whether it has been run again with the same zones */
    MemoryContext memory; /* for all the following, and for the copies */

    Stock *stock;
    const Lookup *lookups; /* those of the batch */
    Candidates found;
    bool is_for_one_run; /* since it was made for a few points, or by a team */
} StockSide;

/* Loading. */

typedef struct Loading {
    const Lookup *few;
    size_t count;
    Bag bag;
} Loading;

/* A zone of another SRID is wanted for its error. */
static bool is_wanted(const Loading *loading, Rule rule)
{
    const Bag *bag = &loading->bag;
    Bounds bounds = part_list_bounds(&bag->parts);

    bounds = bounds_widened(bounds, NEAR_SHARE * 2 * bounds_half_size(bounds));
    for (const Lookup *each = loading->few; each < loading->few + loading->count; each++) {
        if (each->kind != LOOKUP_NOTHING &&
            (bounds_meet(&bounds, &each->box) ||
             srids_clash(rule, trait_srid(bag->rows.items[0].trait), each->srid)))
            return true;
    }
    return false;
}

/* Adds the zone in the scan tuple to the stock, unless it can meet no point. */
static bool add_zone(StockSide *own, Loading *loading, uint64 row)
{
    const JoinCommon *join = own->side.join;
    ExprContext *context = join->node->ps_ExprContext;
    MemoryContext caller = MemoryContextSwitchTo(own->memory);
    uint32 hash;

    ResetExprContext(context);
    bag_clear(&loading->bag);
    bool may_meet = (!loading->few || loading->count > 0) && ExecQual(own->gate, context) &&
                    keys_hash(&own->zone_keys, context, &hash) &&
                    operand_add_zone(&own->shape, row, &loading->bag) &&
                    (!loading->few || is_wanted(loading, join->settings.rule));

    if (may_meet)
        stock_add(own->stock, hash, &loading->bag);
    MemoryContextSwitchTo(caller);
    return may_meet;
}

/* Puts the child's next row into the scan tuple. */
static bool read_zone(const StockSide *own, Match *zone)
{
    const JoinCommon *join = own->side.join;

    if (own->table)
        return own->table->next(own->table, zone);
    return join_borrow_zone(join, ExecProcNode(own->child));
}

static void read_zones(StockSide *own, const Lookup *few, size_t count)
{
    ZoneRows *rows = own->side.rows;
    Loading loading = {.few = few, .count = count};
    Match zone = {0};

    while (read_zone(own, &zone)) {
        bool may_meet = add_zone(own, &loading, spooled_rows_count(rows));

        if (may_meet || kind_keeps_lone_zones(own->side.join->settings.kind))
            spooled_rows_add(rows, zone.row, may_meet);
    }
    bag_free(&loading.bag);
    layer_free(&own->shape.layer);
    layer_allocate(&own->shape.layer);
}

static void load(StockSide *own, const Lookup *few, size_t count)
{
    JoinCommon *join = own->side.join;
    MemoryContext caller = MemoryContextSwitchTo(own->memory);

    own->stock = stock_make(&join->settings, join->budget / STOCK_SHARE, join->team, &join->counts);
    own->side.rows = spooled_rows_make(join, own->table);
    own->found = (Candidates){0};
    own->is_for_one_run = few || join->team;
    if (!join->team || team_claim_loading(join->team)) {
        MemoryContextSwitchTo(caller);
        read_zones(own, join->team ? NULL : few, count);
        MemoryContextSwitchTo(own->memory);
        stock_finish(own->stock);
        if (join->team) {
            spooled_rows_apply(own->side.rows, spool_publish);
            team_end_loading(join->team);
        }
    }
    if (join->team) {
        stock_subscribe(own->stock);
        spooled_rows_apply(own->side.rows, spool_subscribe);
    }
    MemoryContextSwitchTo(caller);
}

static bool open_side(ZoneSide *side, const Lookup *few, size_t count)
{
    StockSide *own = (StockSide *)side;

    if (!own->stock)
        load(own, own->is_reusable ? NULL : few, count);
    side->is_open = true;
    return own->stock->group_count > 0;
}

/* Finding. */

static bool find_group(ZoneSide *side, uint32 *root)
{
    StockSide *own = (StockSide *)side;
    uint32 hash;

    if (!keys_hash(&own->point_keys, side->join->node->ps_ExprContext, &hash))
        return false;
    *root = side->join->settings.zones_have_distances ? hash : stock_group(own->stock, hash);
    return *root != NONE || side->join->settings.zones_have_distances;
}

static void begin(ZoneSide *side, const Lookup *lookups, size_t first, size_t count,
                  bool may_postpone)
{
    StockSide *own = (StockSide *)side;
    MemoryContext caller = MemoryContextSwitchTo(own->memory);

    (void)first;
    own->lookups = lookups;
    own->stock->may_postpone = may_postpone;
    side->soles = stock_begin(own->stock, lookups, count);
    MemoryContextSwitchTo(caller);
}

static uint32 find(ZoneSide *side, size_t place, Matches *matches)
{
    StockSide *own = (StockSide *)side;
    const Lookup *lookup = &own->lookups[place];

    if (lookup->kind == LOOKUP_NOTHING)
        return NONE;
    MemoryContext caller = MemoryContextSwitchTo(own->memory);
    bool is_found = stock_find(own->stock, lookup, place, &own->found);

    MemoryContextSwitchTo(caller);
    if (unlikely(!is_found))
        return own->stock->sieves.sifter.postponed;
    matches_add(matches, &own->found, 0, side->join->settings.rule);
    return NONE;
}

/* Ending. */

static void close_side(ZoneSide *side)
{
    StockSide *own = (StockSide *)side;

    if (!own->stock)
        return;
    spool_close(&own->stock->spool);
    spooled_rows_apply(own->side.rows, spool_close);
    own->stock = NULL;
    side->rows = NULL;
    MemoryContextReset(own->memory);
}

/* A side that is run again is likely to be run often, so it then loads all its zones for good. */
static void rescan(ZoneSide *side, bool have_parameters_changed)
{
    StockSide *own = (StockSide *)side;
    bool has_changed = own->child->chgParam ||
                       (have_parameters_changed && side->join->settings.zones_have_parameters);

    own->is_reusable = own->stock && !has_changed;
    if (has_changed || own->is_for_one_run)
        close_side(side);
    if (side->rows)
        side->rows->rewind(side->rows);
    else if (own->table)
        own->table->rewind(own->table);
    else if (!own->child->chgParam)
        ExecReScan(own->child);
}

ZoneSide *stock_side_make(JoinCommon *join, List *children)
{
    StockSide *own = palloc0(sizeof(StockSide));

    own->child = linitial(children);
    own->table = join->settings.source == SOURCE_TABLE ? table_rows_make(join, children) : NULL;
    own->gate = plan_test(join->node, EXPRS_ZONE_GATE);
    own->zone_keys = keys_make(join->node, EXPRS_ZONE_KEYS);
    own->point_keys = keys_make(join->node, EXPRS_POINT_KEYS);
    own->memory =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc stock", ALLOCSET_DEFAULT_SIZES);
    operand_init(&own->shape, join->node, EXPRS_SHAPE, &join->settings);
    bool has_groups = own->zone_keys.count > 0 || join->settings.zones_have_distances;

    own->side = (ZoneSide){
        open_side, has_groups ? find_group : NULL, begin, find, rescan, close_side, .join = join};
    return &own->side;
}
