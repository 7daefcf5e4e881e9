#include "pg/join/stock_tiles.h"

#include "tiles/clip.h"
#include "tiles/split.h"

/* A chunk's share of the budget. It exists in several forms while it is divided. */
#define CHUNK_SHARE 8
#define CHUNK_BYTES_MIN ((size_t)64 << 10)

/* A tile is cut by a sample of about this many corners, into parts that have no fewer than that. */
#define SAMPLE_CORNERS 4096
#define PART_CORNERS_MIN 24

typedef struct Fragment {
    uint64 previous; /* as `last_fragment` */
    uint64 bytes;    /* of the entries that follow */
} Fragment;

/* A sample may be wrong, and dividing a part again would seldom pay. */
bool stock_tile_is_heavy(const StockTile *tile)
{
    return tile->weight > 2 * tile_weight_max() && !tile->is_final;
}

size_t stock_chunk_bytes(const Stock *stock)
{
    return Max(stock->budget / CHUNK_SHARE, CHUNK_BYTES_MIN);
}

void fragment_start(Bytes *fragment)
{
    fragment->count = 0;
    bytes_add(fragment, &(Fragment){0}, sizeof(Fragment));
}

void fragment_append(Stock *stock, uint32 tile, Bytes *fragment)
{
    StockTile *own = &stock->tiles.items[tile];

    *(Fragment *)(void *)fragment->items =
        (Fragment){own->last_fragment, fragment->count - sizeof(Fragment)};
    for (size_t at = sizeof(Fragment); at < fragment->count;
         at += entry_at(fragment, at).head->bytes)
        own->weight += entry_at(fragment, at).head->corner_count;
    own->last_fragment = spool_append(&stock->spool, fragment->items, fragment->count) + 1;
}

Bytes fragment_read(Stock *stock, uint64 *link)
{
    Fragment head = *(const Fragment *)spool_read(&stock->spool, *link - 1, sizeof(Fragment));
    const char *whole = spool_read(&stock->spool, *link - 1, sizeof(Fragment) + head.bytes);

    host_check_interrupt();
    *link = head.previous;
    return (Bytes){(char *)whole + sizeof(Fragment), head.bytes, 0};
}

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

void stock_tile_divide(Stock *stock, uint32 tile, uint32 depth)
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
        while (link != 0 && vector_bytes(&bag.points.rounded) < stock_chunk_bytes(stock)) {
            Bytes entries = fragment_read(stock, &link);

            for (size_t at = 0; at < entries.count; at += entry_at(&entries, at).head->bytes)
                entry_to_bag(entry_at(&entries, at), &bag);
        }
        distribute(stock, tile, &bag, &bag.parts);
    }
    bag_free(&bag);
    vector_free(&division.awaited);
}
