/* Filling a stock, and opening its tiles for the sifter. */
#include "pg/join/stock_tiles.h"

#include "common/hashfn.h"

/* The shares of the budget. */
#define SPOOL_SHARE 4
#define SIEVES_SHARE 4
#define GROUPS_SHARE 4

#define BYTES_PER_GROUP 128

/* Dividing a tile costs about as much as this many scans of it, and its sieve as that many. */
#define SCANS_PER_DIVISION 32
#define SCANS_PER_SIEVE 3

/* Opening tiles. */

static SiftOutcome scan_tile(Stock *stock, uint32 tile, const Sifting *sifting)
{
    stock->sieves.counts->of[TILES_SCANNED] += stock->tiles.items[tile].scans++ == 0;
    for (uint64 link = stock->tiles.items[tile].last_fragment; link != 0;) {
        Bytes entries = fragment_read(stock, &link);

        for (size_t at = 0; at < entries.count; at += entry_at(&entries, at).head->bytes) {
            if (float_box_meets(&entry_at(&entries, at).head->box, &sifting->box))
                sift_entry(sifting, entry_at(&entries, at));
        }
    }
    return SIFT_SCANNED;
}

static void make_sieve(Stock *stock, uint32 tile)
{
    Sieves *sieves = &stock->sieves;
    size_t bytes = stock->tiles.items[tile].weight * SIEVE_BYTES_PER_CORNER;
    uint8 digest[DIGEST_SIZE];
    Bytes all = {0};

    bytes_add(&all, &sieves->sifter.tiling.regions.items[tile], sizeof(Bounds));
    for (uint64 link = stock->tiles.items[tile].last_fragment; link != 0;) {
        Bytes fragment = fragment_read(stock, &link);

        bytes_add(&all, fragment.items, fragment.count);
    }
    Bytes entries = {all.items + sizeof(Bounds), all.count - sizeof(Bounds), 0};

    if (!stock->spool.team && 2 * (sieves->private_bytes + bytes) <= stock->budget / SIEVES_SHARE) {
        sieves_build(sieves, tile, NULL, &entries);
    } else {
        digest_bytes(&all, digest);
        ValueKey key = sieve_key(digest);

        if (!sieves_recall(sieves, tile, &key))
            sieves_build(sieves, tile, &key, &entries);
    }
    vector_free(&all);
}

static uint32 depth_of(const Tiling *tiling, uint32 root, uint32 tile)
{
    Vec2 corner = tiling->regions.items[tile].least;
    uint32 depth = 0;

    for (uint32 at = root; at != tile; depth++) {
        TileNode node = tiling->nodes.items[at];

        at = node.child + (vec2_get(corner, (Axis)node.axis) >= node.split);
    }
    return depth;
}

static SiftOutcome open_tile(Sifter *sifter, uint32 tile, const Sifting *sifting)
{
    Stock *stock = (Stock *)sifter;
    StockTile own = stock->tiles.items[tile];
    bool is_heavy = stock_tile_is_heavy(&own);
    bool has_few = sifter->asked <= (is_heavy ? SCANS_PER_DIVISION : METHOD_BATCH_MAX);

    if (own.weight == 0) {
        sifter_hold(sifter, tile, NULL);
    } else if (has_few && (is_heavy || own.scans < SCANS_PER_SIEVE)) {
        return scan_tile(stock, tile, sifting);
    } else if (is_heavy) {
        stock_tile_divide(stock, tile, depth_of(&sifter->tiling, sifting->root, tile));
    } else if (stock->sieves.private_bytes <= stock->budget / SIEVES_SHARE) {
        make_sieve(stock, tile);
    } else if (stock->may_postpone) {
        return SIFT_LATER;
    } else {
        sieves_release(&stock->sieves);
    }
    return SIFT_AGAIN;
}

/* Finding. */

static inline bool clashes(const Stock *stock, const Lookup *lookup)
{
    const StockTile *group = &stock->tiles.items[lookup->root];
    Rule rule = stock->settings->rule;

    return group->has_several_srids
               ? rule != RULE_EVEN_ODD || lookup->srid != 0
               : group->srid >= 0 && srids_clash(rule, group->srid, lookup->srid);
}

static Reach class_reach(const Stock *stock, uint32 each)
{
    return (Reach){stock->settings->rule, true, stock->classes.code_ends[each] - 1U};
}

static inline Lookup lookup_in_class(const Stock *stock, const Lookup *lookup, uint32 each)
{
    Lookup own = *lookup;

    own.root =
        own.kind == LOOKUP_NOTHING ? NONE : stock_group(stock, hash_combine(lookup->root, each));
    return own.root == NONE       ? (Lookup){0}
           : clashes(stock, &own) ? lookup_for_clash(&own, stock->settings)
                                  : own;
}

/* Each class has tiles of its own, for which a lookup counts once. */
static void begin_in_classes(Stock *stock, const Lookup *lookups, size_t count)
{
    Sifter *sifter = &stock->sieves.sifter;
    double asked = sifter->asked;
    Lookup own[METHOD_BATCH_MAX];

    for (uint32 each = 0; each < DISTANCE_CLASSES; each++) {
        if (stock->classes.code_ends[each] == 0)
            continue;
        if (!stock->class_batches[each])
            range_batch_init(stock->class_batches[each] = palloc(sizeof(RangeBatch)));
        for (size_t i = 0; i < count; i++)
            own[i] = lookup_in_class(stock, &lookups[i], each);
        sifter_begin_within(sifter, own, count, class_reach(stock, each),
                            stock->class_batches[each]);
    }
    sifter->asked = asked + (double)count;
}

/* Two classes may share a group, and so find a row twice. */
static bool find_in_classes(Stock *stock, const Lookup *lookup, size_t place, Candidates *found)
{
    Candidates *in_class = &stock->in_class;

    found->count = 0;
    for (uint32 each = 0; each < DISTANCE_CLASSES; each++) {
        if (stock->classes.code_ends[each] == 0)
            continue;
        if (!range_batch_gives(stock->class_batches[each], place, in_class) &&
            !sifter_find_within(&stock->sieves.sifter,
                                (Lookup[]){lookup_in_class(stock, lookup, each)},
                                class_reach(stock, each), in_class))
            return false;
        for (size_t i = 0; i < in_class->count; i++)
            candidates_add(found, candidate_row(in_class->items[i]) >> DISTANCE_CODE_BITS,
                           in_class->items[i] % (1 << FINDING_BITS));
    }
    candidates_merge(found);
    return true;
}

const Candidate *stock_begin(Stock *stock, const Lookup *lookups, size_t count)
{
    const StockTile *first = stock->tiles.items;

    if (unlikely(stock->settings->zones_have_distances)) {
        begin_in_classes(stock, lookups, count);
        return NULL;
    }
    sieves_begin(&stock->sieves, lookups, count);
    return stock->group_count > 1 || first->has_several_srids
               ? NULL
               : sieves_soles(&stock->sieves, lookups, count, Max(first->srid, 0));
}

bool stock_find(Stock *stock, const Lookup *lookup, size_t place, Candidates *found)
{
    if (unlikely(stock->settings->zones_have_distances))
        return find_in_classes(stock, lookup, place, found);
    if (unlikely(clashes(stock, lookup)))
        return sieves_find(&stock->sieves, (Lookup[]){lookup_for_clash(lookup, stock->settings)},
                           NONE, found);
    return sieves_find(&stock->sieves, lookup, place, found);
}

/* Filling. */

Stock *stock_make(const PlanSettings *settings, size_t budget, Team *team, Counts *counts)
{
    Stock *stock = palloc0(sizeof(Stock));

    sieves_init(&stock->sieves, settings->rule);
    stock->sieves.sifter.open = open_tile;
    stock->sieves.counts = counts;
    stock->sieves.are_transient = true;
    stock->settings = settings;
    stock->budget = budget;
    stock->may_postpone = true;
    stock->extent = EMPTY_BOUNDS;
    spool_init(&stock->spool, team ? 0 : budget / SPOOL_SHARE, team, SPOOL_OF_ENTRIES, counts);
    vector_push(&stock->tiles, (StockTile){.srid = -1});
    return stock;
}

static bool has_all_groups(const Stock *stock)
{
    return stock->group_count > stock->budget / GROUPS_SHARE / BYTES_PER_GROUP;
}

uint32 stock_group(const Stock *stock, uint32 hash)
{
    uint32 root = pair_table_get(&stock->groups, 0, hash);

    return root == NONE && has_all_groups(stock) ? hash % stock->group_count : root;
}

static uint32 add_group(Stock *stock, uint32 hash)
{
    if (stock->group_count > 0) {
        sifter_add_group(&stock->sieves.sifter);
        vector_push(&stock->tiles, (StockTile){.srid = -1});
    }
    pair_table_put(&stock->groups, 0, hash, stock->group_count);
    return stock->group_count++;
}

/* Gives each group its pending entries, as one fragment. */
static void hand_out(Stock *stock)
{
    SortItems *rows = &stock->pending_rows;
    Bytes fragment = {0};

    sort_items(rows, NULL, NULL);
    for (size_t i = 0, end = 0; i < rows->count; i = end) {
        fragment_start(&fragment);
        for (; end < rows->count && rows->items[end].key == rows->items[i].key; end++) {
            size_t first = rows->items[end].index;
            size_t at = first;
            uint64 row = entry_row(entry_at(&stock->pending, at).head);

            while (at < stock->pending.count &&
                   entry_row(entry_at(&stock->pending, at).head) == row)
                at += entry_at(&stock->pending, at).head->bytes;
            bytes_add(&fragment, stock->pending.items + first, at - first);
        }
        fragment_append(stock, (uint32)rows->items[i].key, &fragment);
    }
    vector_free(&fragment);
    stock->pending.count = rows->count = 0;
}

static uint32 add_to_class(Stock *stock, uint64 row)
{
    uint16 code = (uint16)row;
    uint16 *end = &stock->classes.code_ends[code >> CLASS_CODE_BITS];

    *end = Max(*end, (uint16)(code + 1));
    return code >> CLASS_CODE_BITS;
}

void stock_add(Stock *stock, uint32 hash, const Bag *bag)
{
    if (stock->settings->zones_have_distances)
        hash = hash_combine(hash, add_to_class(stock, bag->rows.items[0].number));
    uint32 root = stock_group(stock, hash);
    int32 srid = trait_srid(bag->rows.items[0].trait);

    root = root == NONE ? add_group(stock, hash) : root;
    StockTile *group = &stock->tiles.items[root];

    if (srid != 0 || stock->settings->rule != RULE_EVEN_ODD) {
        group->has_several_srids |= group->srid >= 0 && group->srid != srid;
        group->srid = srid;
    }
    bounds_unite(&stock->extent, part_list_bounds(&bag->parts));
    vector_push(&stock->pending_rows, (SortItem){root, vector_size(&stock->pending)});
    entries_write(&stock->pending, bag, &bag->parts);
    if (stock->pending.count >= Min(stock_chunk_bytes(stock), SLICE_BYTES) / 2)
        hand_out(stock);
}

void stock_finish(Stock *stock)
{
    hand_out(stock);
    vector_free(&stock->pending);
    vector_free(&stock->pending_rows);
    sifter_set_extent(&stock->sieves.sifter, stock->extent);
    if (stock->spool.team)
        stock_publish(stock);
}
