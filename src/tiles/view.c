/*
 * When to scan, and when to build. Building once the scans have cost as much as the map would is
 * never more than twice as dear as the better choice. Maps are shared and outlast the query, so
 * where all of them fit in the caches, a large query also spends a little of each point's time in
 * advance.
 */
#include "tiles/view.h"

#include "tiles/scan.h"
#include "tiles/tile_map.h"

/* Rough nanoseconds. */
#define COST_OF_PAGE 900
#define COST_OF_ARCS 20000
#define COST_OF_MAP 50000
#define COST_OF_MAP_CORNER 500
#define COST_OF_ROSTER_ROW 10
#define PROBE_ALLOWED 5000
#define ADVANCE_PER_POINT 3000

/* A snapshot that asks for no more points than this only scans. */
#define FEW_POINTS 8

static void find_tiles(Zoning *zoning, const Vec2 *points, size_t count, uint32_t *tiles)
{
    View *view = (View *)zoning;

    view->asked += (double)count;
    if (count > 1) {
        double height = cap_height(&view->options.surface);
        Bounds dense = view->extent;

        if (height != 0) {
            dense.least.y = fmax(dense.least.y, -height);
            dense.most.y = fmin(dense.most.y, height);
        }
        tiling_prepare(&view->tiling, dense);
    }
    tiling_find(&view->tiling, points, count, tiles);
}

static void visit_tiles(const Zoning *zoning, Descent *descent, TileVisitor visitor, void *context)
{
    tiling_visit(&((const View *)zoning)->tiling, descent, visitor, context);
}

static Bounds bounds_of_tiles(const Zoning *zoning)
{
    return ((const View *)zoning)->extent;
}

void view_init(View *view)
{
    static const TileFinder finder = {find_tiles, visit_tiles, bounds_of_tiles};
    Zoning *zoning = &view->zoning;

    tiling_init(&view->tiling, &view->options.surface);
    vector_fill_zero(&view->slots, 1);
    vector_fill_zero(&view->accounts, 1);
    vector_reserve(&view->touched, 1);
    vector_reserve(&zoning->scanned.ids, 1);
    vector_reserve(&zoning->scanned.labels.ends, 1);
    vector_reserve(&zoning->scanned.labels.text, 1);
    zoning->options = &view->options;
    zoning->tiles = view->slots.items;
    zoning->finder = &finder;
}

typedef struct Asker {
    View *view;
    uint32_t member;
} Asker;

static bool is_visible(void *context, uint64_t row)
{
    const Asker *asker = context;

    return asker->view->host->fetch(asker->view, asker->member, row, NULL);
}

/* Looks for a visible row of each trait that would tell something new. */
static void look_for_traits(View *view, bool (*is_new)(const View *view, Trait trait))
{
    for (uint32_t i = 0; i < view->members.count; i++) {
        Member *member = &view->members.items[i];

        for (uint32_t j = 0; j < member->meta.meta.trait_count; j++) {
            Trait trait = member->meta.meta.traits[j].trait;

            if (!is_new(view, trait) ||
                !member_has_trait(member, trait, is_visible, &(Asker){view, i}))
                continue;
            view->zoning.srid = srid_combine(view->zoning.srid, trait_srid(trait), "a shape");
            view->zoning.has_arcs |= trait_has_arcs(trait);
            view->has_rows = true;
        }
    }
}

static bool tells_of_rows(const View *view, Trait trait)
{
    return !view->has_rows || (trait_srid(trait) != 0 && trait_srid(trait) != view->zoning.srid);
}

static bool tells_of_arcs(const View *view, Trait trait)
{
    return !view->zoning.has_arcs && trait_has_arcs(trait);
}

void view_begin(View *view)
{
    view->zoning.srid = view->options.srid;
    view->zoning.has_arcs = view->has_rows = false;
    view->asked = view->advanced = 0;
    view->thrift = 1;
    view->extent = EMPTY_BOUNDS;
    for (size_t i = 0; i < view->members.count; i++)
        bounds_unite(&view->extent, view->members.items[i].meta.meta.extent);
    look_for_traits(view, tells_of_rows);
}

void view_look_for_arcs(View *view)
{
    look_for_traits(view, tells_of_arcs);
}

static void touch(View *view, uint32_t tile)
{
    if (!view->accounts.items[tile].is_touched)
        vector_push(&view->touched, tile);
    view->accounts.items[tile].is_touched = true;
}

bool view_open_leaf(View *view, uint32_t member, uint32_t tile, Leaf *leaf)
{
    StoredNode cut =
        member_open(&view->members.items[member], view->tiling.regions.items[tile], leaf);

    if (cut.axis == NODE_LEAF)
        return true;
    vector_reserve(&view->slots, 2);
    view->zoning.tiles = view->slots.items;
    vector_reserve(&view->accounts, 2);
    tiling_divide(&view->tiling, tile, (Axis)cut.axis, cut.split);
    for (int half = 0; half < 2; half++) {
        vector_push(&view->slots, (TileSlot){0});
        vector_push(&view->accounts, (TileAccount){0});
    }
    return false;
}

/* Scanning. */

typedef struct Scan {
    EntryVisitor visitor;
    const Position *point;
    Roster rows; /* those that cover it */
    size_t arcs;
} Scan;

static void scan_entry(EntryVisitor *visitor, Entry entry)
{
    Scan *scan = (Scan *)visitor;

    scan->arcs += entry_has_roles(entry.head);
    if (entry_covers(entry, scan->point))
        vector_push(&scan->rows, entry_row(entry.head));
}

/* Adds the visible rows of a member that cover the point. Returns false if the tile was divided. */
static bool scan_member(View *view, uint32_t member, uint32_t tile, Scan *scan, Layer *names)
{
    ZoneName name;
    Leaf leaf;

    do {
        scan->rows.count = 0;
        if (!view_open_leaf(view, member, tile, &leaf))
            return false;
        scan->visitor.pages++;
    } while (leaf.block != NO_BLOCK &&
             !leaf_visit(&leaf, (Bounds){scan->point->at, scan->point->at}, &scan->visitor));
    for (size_t i = 0; i < scan->rows.count; i++) {
        if (view->host->fetch(view, member, scan->rows.items[i], &name))
            layer_add_name(names, name);
    }
    return true;
}

static bool scan_tile(View *view, uint32_t tile, const Position *point)
{
    Scan scan = {.visitor.visit = scan_entry, .point = point};
    Layer names = {.naming = view->naming, .labels_have_ids = view->zoning.has_ids};
    Zones *zones = &view->zoning.scanned;
    Indexes zone_of_row = {0};
    bool is_whole = true;

    for (uint32_t member = 0; is_whole && member < view->members.count; member++)
        is_whole = scan_member(view, member, tile, &scan, &names);
    float cost = (float)(COST_OF_PAGE * scan.visitor.pages + COST_OF_ARCS * scan.arcs);

    view->accounts.items[tile].spent += cost;
    view->accounts.items[tile].owed += cost;
    zones->ids.count = zones->labels.ends.count = zones->labels.text.count = 0;
    if (names.ids.count > 0)
        zones_build(zones, &names, &zone_of_row);
    vector_free(&zone_of_row);
    vector_free(&scan.rows);
    layer_free(&names);
    return is_whole;
}

/* Choosing. */

/* Reads the heads of a tile's leaves. Returns false if it turns out to be divided or empty. */
static bool survey(View *view, uint32_t tile)
{
    TileAccount sums = {0};
    Leaf leaf;

    for (uint32_t member = 0; member < view->members.count; member++) {
        if (!view_open_leaf(view, member, tile, &leaf))
            return false;
        if (leaf.block == NO_BLOCK)
            continue;
        sums.stamps += leaf.page.head.stamp;
        sums.weight += (float)leaf.page.head.weight;
        sums.entry_count += (float)leaf.page.head.entry_count;
    }
    TileAccount *account = &view->accounts.items[tile];

    *account = (TileAccount){sums.stamps,
                             sums.stamps == account->stamps ? account->owed : 0,
                             account->spent,
                             sums.weight,
                             sums.entry_count,
                             true,
                             true,
                             false};
    view->slots.items[tile].is_empty = sums.entry_count == 0;
    return sums.entry_count > 0;
}

static bool is_map_due(View *view, const TileAccount *account)
{
    double cost = COST_OF_MAP + COST_OF_MAP_CORNER * (double)account->weight;

    if (account->owed >= view->thrift * cost)
        return true;
    if (view->advanced + cost > ADVANCE_PER_POINT * view->asked || view->thrift > 1 ||
        !view->host->maps_fit(view))
        return false;
    view->advanced += cost;
    return true;
}

/* Returns false if the tile is as it was: whole, not known to be empty, and without a map. */
static bool try_for_map(View *view, uint32_t tile, bool may_build)
{
    const Map *map = NULL;

    if (!tile_map_pin(view, tile, may_build, &map))
        return view->tiling.nodes.items[tile].axis != NODE_LEAF;
    if (map)
        zoning_hold(&view->zoning, tile, map);
    else
        view->slots.items[tile].is_empty = true;
    view->accounts.items[tile].owed = 0;
    return true;
}

bool view_scan(View *view, uint32_t tile, const Position *point)
{
    touch(view, tile);
    if (view->asked <= FEW_POINTS)
        return scan_tile(view, tile, point);
    if (!view->accounts.items[tile].is_surveyed && !survey(view, tile))
        return false;
    TileAccount account = view->accounts.items[tile];

    if (!account.is_probed &&
        account.spent + PROBE_ALLOWED >= COST_OF_ROSTER_ROW * account.entry_count) {
        view->accounts.items[tile].is_probed = true;
        if (try_for_map(view, tile, false))
            return false;
    }
    if (view->accounts.items[tile].is_probed && is_map_due(view, &account) &&
        try_for_map(view, tile, true))
        return false;
    return scan_tile(view, tile, point);
}

const Map *view_pin(View *view, uint32_t tile)
{
    touch(view, tile);
    if (!try_for_map(view, tile, false))
        try_for_map(view, tile, true);
    return view->slots.items[tile].map;
}

void view_end(View *view)
{
    for (; view->touched.count > 0; view->touched.count--) {
        uint32_t tile = vector_last(&view->touched);
        TileAccount *account = &view->accounts.items[tile];

        *account = (TileAccount){.stamps = account->stamps, .owed = account->owed};
        host_free(view->slots.items[tile].ranks);
        view->slots.items[tile] = (TileSlot){0};
    }
}

/* Its winners by area depend on other tiles, and are not kept. */
Options view_tile_options(const View *view)
{
    return (Options){.method = view->options.method,
                     .surface = PLANE_SURFACE,
                     .is_tile = true,
                     .index = view->options.index};
}

void view_free(View *view)
{
    view_end(view);
    for (size_t i = 0; i < view->members.count; i++)
        member_free(&view->members.items[i]);
    vector_free(&view->members);
    tiling_free(&view->tiling);
    vector_free(&view->slots);
    vector_free(&view->accounts);
    vector_free(&view->touched);
    zones_free(&view->zoning.scanned);
}
