/*
 * A search takes the tiles from the nearest on, and in each the trees of its sheets.
 *
 * A tile that lacks the winner is skipped, since the winner's border comes before it on every way
 * there. Beyond its region a tile has detours, which are left out (tiles/tiled_map.h). Its other
 * edges run along true edges of their zones, although another polygon of the same zone may cover
 * them there.
 */
#include "proximity/zoning.h"

typedef struct Walk {
    Descent descent; /* over one tree; its bound follows the search's */
    const Zoning *zoning;
    BorderSearch *search;
    BorderTree tree;
    Indexes zones;

    const uint32_t *ranks; /* NULL if each zone's rank is its number */
    uint32_t rank_end;     /* the zones that count have lower ranks */
    bool has_box_ranks;    /* whether the tree's own ranks are those */
} Walk;

ZoneName zone_name_copy(Arena *arena, ZoneName name)
{
    if (name.label.text)
        name.label.text =
            memcpy(arena_take(arena, name.label.length), name.label.text, name.label.length);
    return name;
}

bool zoning_locate(const Zoning *zoning, const Position *point, ZoneName *winner)
{
    TileZone found = zoning->tiled ? tiled_map_locate(zoning->tiled, point)
                                   : (TileZone){.zone = map_locate(zoning->map, point)};

    if (found.zone == NONE)
        return false;
    const Map *map = zoning->tiled ? tiled_map_tile(zoning->tiled, found.node) : zoning->map;

    *winner = zone_name(&map->subdivision.zones, found.zone);
    return true;
}

const Zones *zoning_locate_all(const Zoning *zoning, const Position *point, Indexes *zones)
{
    if (zoning->tiled)
        return tiled_map_locate_all(zoning->tiled, point, zones);
    map_locate_all(zoning->map, point, zones);
    return &zoning->map->subdivision.zones;
}

static inline bool is_needed(const Walk *walk, uint32_t zone, double least)
{
    return zone != NONE && (walk->ranks ? walk->ranks[zone] : zone) < walk->rank_end &&
           !(walk->search->is_settled && walk->search->is_settled(walk->search, zone, least));
}

static void bound_boxes(Descent *descent, const Bounds *boxes, size_t count, double *least)
{
    Descent *own = &((Walk *)descent)->search->descent;

    own->bound_boxes(own, boxes, count, least);
}

static bool enters(Descent *descent, size_t box, double least)
{
    const Walk *walk = (Walk *)descent;
    BoxZones own = walk->tree.box_zones[box];

    if (own.few.zones[0] == MANY_ZONES)
        return !walk->has_box_ranks || own.best_rank < walk->rank_end;
    return is_needed(walk, own.few.zones[0], least) || is_needed(walk, own.few.zones[1], least);
}

static void visit(Descent *descent, const BoxItem *item, double least)
{
    Walk *walk = (Walk *)descent;
    BorderSearch *search = walk->search;
    FewZones few = walk->tree.element_zones[item - walk->tree.tree.elements.items];
    Indexes zones = {few.zones, COUNT_OF(few.zones), 0};
    size_t kept = 0;

    if (UNLIKELY(few.zones[0] == MANY_ZONES)) {
        border_zones(search->subdivision, item->element, SIZE_MAX, &walk->zones);
        zones = walk->zones;
    }
    for (size_t i = 0; i < zones.count; i++) {
        if (is_needed(walk, zones.items[i], least))
            zones.items[kept++] = zones.items[i];
    }
    zones.count = kept;
    if (kept == 0 ||
        (search->region && !tile_has_element(walk->zoning->tiled, search->region,
                                             &search->subdivision->arrangement, item->element)))
        return;
    search->visit(search, item->element, &zones);
    descent->bound = search->descent.bound;
}

static void search_tree(Walk *walk, const Map *overlay)
{
    walk->search->subdivision = &overlay->subdivision;
    walk->descent.bound = walk->search->descent.bound;
    walk->descent.box_notes = NOTES_OF(walk->tree.box_zones);
    walk->descent.element_notes = NOTES_OF(walk->tree.element_zones);
    box_tree_descend(&walk->tree.tree, &overlay->subdivision.arrangement, &walk->descent);
    walk->search->subdivision = NULL;
}

static void search_sheets(Walk *walk, const Map *map, const Borders *borders)
{
    for (uint32_t index = 0; index < borders_sheet_count(borders); index++) {
        Map sheet;

        walk->tree = borders_tree(borders, index);
        if (walk->tree.tree.elements.count == 0)
            continue;
        /* The sheets are in the order of the ranks that their trees have. */
        if (walk->has_box_ranks &&
            walk->tree.box_zones[walk->tree.tree.boxes.count - 1].best_rank >= walk->rank_end)
            return;
        sheets_open(map, index, &sheet);
        search_tree(walk, &sheet);
    }
}

static void search_union(Walk walk, const Map *map, const Borders *borders, uint32_t index)
{
    BorderSearch *search = walk.search;
    uint32_t own_zone = search->own_zone;
    Map own;

    sheets_open_among(&borders->unions, map, index, &own);
    if ((!search->region ||
         tile_has_point(walk.zoning->tiled, search->region, search->inside->at)) &&
        map_locate(&own, search->inside) == NONE) {
        search->descent.bound = -1;
        return;
    }
    walk.tree = borders_tree(borders, borders_sheet_count(borders) + index);
    walk.ranks = NULL;
    walk.rank_end = 1;
    search->own_zone = 0;
    search_tree(&walk, &own);
    search->own_zone = own_zone;
}

/* `ranks` are the zones' true ranks if those of the borders are not, and otherwise NULL. */
static void search_map(Walk *walk, const Map *map, const Borders *borders, const uint32_t *ranks)
{
    uint32_t own = walk->search->own_zone;

    walk->has_box_ranks = !ranks;
    walk->ranks = ranks ? ranks : borders->ranks.count ? borders->ranks.items : NULL;
    walk->rank_end = own == NONE ? NONE : (walk->ranks ? walk->ranks[own] : own) + 1;
    if (!map_has_sheets(map)) {
        walk->tree = borders_tree(borders, 0);
        search_tree(walk, map);
        return;
    }
    uint32_t index = walk->search->inside ? borders_find_union(borders, own) : NONE;

    if (index != NONE) {
        search_union(*walk, map, borders, index);
        walk->rank_end--;
    }
    search_sheets(walk, map, borders);
}

/* Returns false if there is a winner, and the map lacks it. */
static bool find_winner(const Walk *walk, const Map *map)
{
    const ZoneName *winner = walk->search->winner;
    const Zones *zones = &map->subdivision.zones;

    walk->search->own_zone = !winner                 ? NONE
                             : walk->zoning->has_ids ? zones_find(zones, winner->id)
                                                     : zones_find_ranked(zones, winner->label);
    return !winner || walk->search->own_zone != NONE;
}

static void search_tile(void *context, Branch leaf)
{
    Walk *walk = context;
    TiledMap *tiled = walk->zoning->tiled;
    const Map *map = tiled_map_tile(tiled, leaf.node);

    if (!find_winner(walk, map))
        return;
    walk->search->region = &leaf.region;
    search_map(walk, map, tiled_map_borders(tiled, leaf.node),
               walk->search->winner ? tiled_map_ranks(tiled, leaf.node) : NULL);
    walk->search->region = NULL;
}

void zoning_search(const Zoning *zoning, BorderSearch *search)
{
    Walk walk = {.descent = {.bound_boxes = bound_boxes, .visit = visit, .enters = enters},
                 .zoning = zoning,
                 .search = search};

    search->region = NULL;
    if (zoning->tiled)
        tiled_map_descend(zoning->tiled, &search->descent, search_tile, &walk);
    else if (find_winner(&walk, zoning->map))
        search_map(&walk, zoning->map, zoning->borders, NULL);
    vector_free(&walk.zones);
}
