/* A tile's entries are a chain of fragments in the spool. Dividing it leaves the old ones unused.
 */
#include "pg/join/stock.h"

#include "tiles/clip.h"
#include "tiles/split.h"

/* The shares of the budget. A chunk exists in several forms while it is divided. */
#define SPOOL_SHARE 4
#define CHUNK_SHARE 8
#define SIEVES_SHARE 4
#define GROUPS_SHARE 4

#define BYTES_PER_GROUP 128

#define CHUNK_BYTES_MIN ((size_t)64 << 10)

/* A tile is cut by a sample of about this many corners, into parts that have no fewer than that. */
#define SAMPLE_CORNERS 4096
#define PART_CORNERS_MIN 24

/* Dividing a tile costs about as much as this many scans of it, and its sieve as that many. */
#define SCANS_PER_DIVISION 32
#define SCANS_PER_SIEVE 3

typedef struct Fragment {
    uint64 previous; /* as `last_fragment` */
    uint64 bytes;    /* of the entries that follow */
} Fragment;

/* A sample may be wrong, and dividing a part again would seldom pay. */
static bool tile_is_heavy(const StockTile *tile)
{
    return tile->weight > 2 * tile_weight_max() && !tile->is_final;
}

static size_t chunk_bytes(const Stock *stock)
{
    return Max(stock->budget / CHUNK_SHARE, CHUNK_BYTES_MIN);
}

/* Fragments. */

static void fragment_start(Bytes *fragment)
{
    fragment->count = 0;
    bytes_add(fragment, &(Fragment){0}, sizeof(Fragment));
}

static void fragment_append(Stock *stock, uint32 tile, Bytes *fragment)
{
    StockTile *own = &stock->tiles.items[tile];

    *(Fragment *)(void *)fragment->items =
        (Fragment){own->last_fragment, fragment->count - sizeof(Fragment)};
    for (size_t at = sizeof(Fragment); at < fragment->count;
         at += entry_at(fragment, at).head->bytes)
        own->weight += entry_at(fragment, at).head->corner_count;
    own->last_fragment = spool_append(&stock->spool, fragment->items, fragment->count) + 1;
}

/* Borrows a fragment's entries until the spool is next used, and steps to the fragment before it.
 */
static Bytes fragment_read(Stock *stock, uint64 *link)
{
    Fragment head = *(const Fragment *)spool_read(&stock->spool, *link - 1, sizeof(Fragment));
    const char *whole = spool_read(&stock->spool, *link - 1, sizeof(Fragment) + head.bytes);

    host_check_interrupt();
    *link = head.previous;
    return (Bytes){(char *)whole + sizeof(Fragment), head.bytes, 0};
}

/* Dividing. */

typedef struct Division {
    Splitter splitter;
    Stock *stock;
    Indexes awaited; /* the tiles that the splitter has yet to give, the next one last */
} Division;

static void append_parts(Stock *stock, uint32 tile, const Bag *bag, const PartList *parts)
{
    Bytes fragment = {0};

    fragment_start(&fragment);
    entries_write(&fragment, bag, parts);
    if (fragment.count > sizeof(Fragment))
        fragment_append(stock, tile, &fragment);
    vector_free(&fragment);
}

static void take_cut(Splitter *splitter, Axis axis, double split)
{
    Division *division = (Division *)splitter;
    Stock *stock = division->stock;
    uint32 child = sifter_divide(&stock->sieves.sifter,
                                 division->awaited.items[--division->awaited.count], axis, split);

    vector_append(&stock->tiles, ((StockTile[2]){0}), 2);
    vector_append(&division->awaited, ((uint32[]){child + 1, child}), 2);
}

static void take_leaf(Splitter *splitter, const Bag *bag, const PartList *parts, Bounds region)
{
    (void)bag;
    (void)parts;
    (void)region;
    ((Division *)splitter)->awaited.count--;
}

/* Adds every so many of a tile's corners to a bag, as points. Those of detours do not count. */
static void take_sample(Stock *stock, uint32 tile, size_t stride, Bag *sample)
{
    Bounds region = stock->sieves.sifter.tiling.regions.items[tile];
    size_t next = 0;

    vector_push(&sample->rows, (BagRow){0});
    for (uint64 link = stock->tiles.items[tile].last_fragment; link != 0;) {
        Bytes entries = fragment_read(stock, &link);

        for (size_t at = 0; at < entries.count; at += entry_at(&entries, at).head->bytes) {
            Entry entry = entry_at(&entries, at);

            for (; next < entry.head->corner_count; next += stride) {
                if (!bounds_hold(&region, entry_corners(entry)[next]))
                    continue;
                part_list_add_corner(
                    &sample->parts, &sample->points,
                    bag_add_point(sample, position_of_doubles(entry_corners(entry)[next])));
                part_list_end_part(&sample->parts, &sample->points, PART_POINT, 0);
            }
            next -= entry.head->corner_count;
        }
    }
}

/* Takes parts that are clipped for a tile down to its leaves, and frees them. */
static void distribute(Stock *stock, uint32 tile, Bag *bag, PartList *parts)
{
    const Tiling *tiling = &stock->sieves.sifter.tiling;
    TileNode node = tiling->nodes.items[tile];
    PartList halves[2] = {0};

    if (node.axis == NODE_LEAF)
        append_parts(stock, tile, bag, parts);
    else
        clip_in_two(bag, parts, tiling->regions.items[tile], (Axis)node.axis, node.split, halves);
    part_list_free(parts);
    for (uint32 half = 0; half < 2; half++) {
        if (part_list_weight(&halves[half]) > 0)
            distribute(stock, node.child + half, bag, &halves[half]);
    }
}

/* A part that is still too heavy is divided in its turn. */
static void divide(Stock *stock, uint32 tile, uint32 depth)
{
    const Tiling *tiling = &stock->sieves.sifter.tiling;
    StockTile *own = &stock->tiles.items[tile];
    uint64 link = own->last_fragment;
    size_t stride = own->weight / SAMPLE_CORNERS | 1;
    size_t per_part = Max(tile_weight_max() / stride, Min(PART_CORNERS_MIN, tile_weight_max()));
    Division division = {{take_cut, take_leaf, per_part}, stock, {0}};
    Bag bag = {0};

    own->is_final = true;
    vector_push(&division.awaited, tile);
    take_sample(stock, tile, stride, &bag);
    split_parts(&division.splitter, &bag, &bag.parts, tiling->regions.items[tile], depth);
    while (link != 0 && tiling->nodes.items[tile].axis != NODE_LEAF) {
        bag_clear(&bag);
        while (link != 0 && vector_bytes(&bag.points.rounded) < chunk_bytes(stock)) {
            Bytes entries = fragment_read(stock, &link);

            for (size_t at = 0; at < entries.count; at += entry_at(&entries, at).head->bytes)
                entry_to_bag(entry_at(&entries, at), &bag);
        }
        distribute(stock, tile, &bag, &bag.parts);
    }
    bag_free(&bag);
    vector_free(&division.awaited);
}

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
    bool is_heavy = tile_is_heavy(&own);
    bool has_few = sifter->asked <= (is_heavy ? SCANS_PER_DIVISION : METHOD_BATCH_MAX);

    if (own.weight == 0) {
        sifter_hold(sifter, tile, NULL);
    } else if (has_few && (is_heavy || own.scans < SCANS_PER_SIEVE)) {
        return scan_tile(stock, tile, sifting);
    } else if (is_heavy) {
        divide(stock, tile, depth_of(&sifter->tiling, sifting->lookup->root, tile));
    } else if (stock->sieves.private_bytes <= stock->budget / SIEVES_SHARE) {
        make_sieve(stock, tile);
    } else if (stock->may_postpone) {
        return SIFT_LATER;
    } else {
        sieves_release(&stock->sieves);
    }
    return SIFT_AGAIN;
}

bool stock_find(Stock *stock, const Lookup *lookup, size_t place, Candidates *found)
{
    const StockTile *group = &stock->tiles.items[lookup->root];
    Sifter *sifter = &stock->sieves.sifter;
    Rule rule = stock->settings->rule;

    if (unlikely(group->has_several_srids
                     ? rule != RULE_EVEN_ODD || lookup->srid != 0
                     : group->srid >= 0 && srids_clash(rule, group->srid, lookup->srid)))
        return sifter_find_alone(sifter, (Lookup[]){lookup_for_clash(lookup, stock->settings)},
                                 found);
    return sifter_find(sifter, lookup, place, found);
}

/* Filling. */

Stock *stock_make(const PlanSettings *settings, size_t budget, Team *team, Counts *counts)
{
    Stock *stock = palloc0(sizeof(Stock));

    sieves_init(&stock->sieves);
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

void stock_add(Stock *stock, uint32 hash, const Bag *bag)
{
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
    if (stock->pending.count >= Min(chunk_bytes(stock), SLICE_BYTES) / 2)
        hand_out(stock);
}

/* Sharing. The spool ends with the nodes, the tiles, the table of groups, and a catalog of those.
 */

typedef struct Catalog {
    Bounds extent;
    uint64 group_count;
    uint64 tile_count;
    uint64 slot_count;
} Catalog;

static void divide_all(Stock *stock, uint32 tile, uint32 depth)
{
    if (tile_is_heavy(&stock->tiles.items[tile]))
        divide(stock, tile, depth);
    TileNode node = stock->sieves.sifter.tiling.nodes.items[tile];

    for (uint32 half = 0; node.axis != NODE_LEAF && half < 2; half++)
        divide_all(stock, node.child + half, depth + 1);
}

static void publish(Stock *stock)
{
    const Tiling *tiling = &stock->sieves.sifter.tiling;
    Spool *spool = &stock->spool;

    for (uint32 root = 0; root < stock->group_count; root++)
        divide_all(stock, root, 0);
    Catalog catalog = {stock->extent, stock->group_count, stock->tiles.count,
                       stock->groups.slots.count};

    spool_append(spool, tiling->nodes.items, vector_bytes(&tiling->nodes));
    spool_append(spool, stock->tiles.items, vector_bytes(&stock->tiles));
    if (catalog.slot_count > 0)
        spool_append(spool, stock->groups.slots.items, vector_bytes(&stock->groups.slots));
    spool_append(spool, &catalog, sizeof(catalog));
    spool_publish(spool);
}

void stock_finish(Stock *stock)
{
    hand_out(stock);
    vector_free(&stock->pending);
    vector_free(&stock->pending_rows);
    sifter_set_extent(&stock->sieves.sifter, stock->extent);
    if (stock->spool.team)
        publish(stock);
}

/* Reads the record that ends at an offset, and moves that to its start. */
static const void *read_back(Stock *stock, uint64 *end, size_t bytes)
{
    *end -= bytes;
    return spool_read(&stock->spool, *end, bytes);
}

/* Each node's children came after all that were there, so the cuts are made again in that order. */
static void copy_tiling(Sifter *sifter, const TileNode *nodes, const Catalog *catalog)
{
    SortItems cuts = {0};

    for (uint32 i = 1; i < catalog->group_count; i++)
        sifter_add_group(sifter);
    for (uint32 i = 0; i < catalog->tile_count; i++) {
        if (nodes[i].axis != NODE_LEAF)
            vector_push(&cuts, (SortItem){nodes[i].child, i});
    }
    sort_items(&cuts, NULL, NULL);
    for (size_t i = 0; i < cuts.count; i++) {
        uint32 tile = cuts.items[i].index;

        sifter_divide(sifter, tile, (Axis)nodes[tile].axis, nodes[tile].split);
    }
    vector_free(&cuts);
    sifter_set_extent(sifter, catalog->extent);
}

void stock_subscribe(Stock *stock)
{
    if (stock->group_count > 0)
        return;
    spool_subscribe(&stock->spool);
    uint64 end = spool_size(&stock->spool);
    Catalog catalog = *(const Catalog *)read_back(stock, &end, sizeof(Catalog));

    if (catalog.group_count == 0)
        return;
    const PairSlot *slots = read_back(stock, &end, catalog.slot_count * sizeof(PairSlot));

    vector_append(&stock->groups.slots, slots, catalog.slot_count);
    stock->groups.used = stock->group_count = (uint32)catalog.group_count;
    const StockTile *tiles = read_back(stock, &end, catalog.tile_count * sizeof(StockTile));

    stock->tiles.count = 0;
    vector_append(&stock->tiles, tiles, catalog.tile_count);
    copy_tiling(&stock->sieves.sifter,
                read_back(stock, &end, catalog.tile_count * sizeof(TileNode)), &catalog);
}
