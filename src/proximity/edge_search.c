/*
 * A search takes the tiles from the nearest on, and in each the trees of its sheets.
 *
 * A tile that lacks the winner is skipped, since the winner's border comes before it on every way
 * there. Beyond its region a tile has detours, which are left out. Its other edges run along true
 * edges of their zones, although another polygon of the same zone may cover them there.
 */
#include "proximity/edge_search.h"

#include "zoning/region.h"

typedef struct Walk {
    Descent descent; /* over one tree; its bound follows the search's */
    Zoning *zoning;
    EdgeSearch *search;

    /* The rest is for borders. */
    BorderTree tree;
    Indexes zones;
    const uint32_t *ranks; /* NULL if each zone's rank is its number */
    uint32_t rank_end;     /* the zones that count have lower ranks */
    bool has_box_ranks;    /* whether the tree's own ranks are those */
} Walk;

static inline void offer(Walk *walk, Element element, const Indexes *zones)
{
    EdgeSearch *search = walk->search;

    if (search->region && !region_has_element(zoning_surface(walk->zoning), search->region,
                                              &search->subdivision->arrangement, element))
        return;
    search->visit(search, element, zones);
    walk->descent.bound = search->descent.bound;
}

static void descend(Walk *walk, const BoxTree *tree, const Map *overlay)
{
    walk->search->subdivision = &overlay->subdivision;
    walk->descent.bound = walk->search->descent.bound;
    box_tree_descend(tree, &overlay->subdivision.arrangement, &walk->descent);
    walk->search->subdivision = NULL;
}

static void leave(const Walk *walk)
{
    if (walk->search->leave)
        walk->search->leave(walk->search);
}

/* The coast. */

static inline uint32_t lowest_zone(const Covers *covers, Element element)
{
    return set_extreme(&covers->nodes, covers_get(covers, element_cell(element)), 0);
}

/* A zone may touch the coast at just one vertex, so an edge's ends may have lower zones. */
static void visit_coast(Descent *descent, const BoxItem *item, double least)
{
    Walk *walk = (Walk *)descent;
    const Subdivision *subdivision = walk->search->subdivision;
    Span span = element_span(&subdivision->arrangement.dcel, item->element);
    uint32_t ends[] = {span.from, span.to};

    (void)least;
    prefetch(&subdivision->arrangement.vertices.rounded.items[span.from]);
    prefetch(&subdivision->arrangement.vertices.rounded.items[span.to]);
    prefetch(&subdivision->covers.of_cell[CELL_VERTEX].items[span.from]);
    uint32_t zone = lowest_zone(&subdivision->covers, item->element);

    offer(walk, item->element, &(Indexes){&zone, 1, 0});
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        if (!arrangement_shows(&subdivision->arrangement, vertex_cell(ends[i])))
            continue;
        uint32_t at_end = lowest_zone(&subdivision->covers, element_of_vertex(ends[i]));

        if (UNLIKELY(at_end < zone))
            offer(walk, element_of_vertex(ends[i]), &(Indexes){&at_end, 1, 0});
    }
}

static void search_coasts(Walk *walk, const Map *map)
{
    for (uint32_t index = 0; index < map_sheet_count(map); index++) {
        Map storage;
        const Map *sheet = map_sheet(map, index, &storage);

        for (CoastTree tree = COAST_BUILT; tree < COAST_TREES; tree++)
            descend(walk, &sheet->coast.trees[tree], sheet);
        if (sheet == &storage)
            leave(walk);
    }
}

/* Borders. */

static inline bool is_needed(const Walk *walk, uint32_t zone, double least)
{
    return zone != NONE && (walk->ranks ? walk->ranks[zone] : zone) < walk->rank_end &&
           !(walk->search->is_settled && walk->search->is_settled(walk->search, zone, least));
}

static bool enters_borders(Descent *descent, size_t box, double least)
{
    const Walk *walk = (Walk *)descent;
    BoxZones own = walk->tree.box_zones[box];

    if (own.few.zones[0] == MANY_ZONES)
        return !walk->has_box_ranks || own.best_rank < walk->rank_end;
    return is_needed(walk, own.few.zones[0], least) || is_needed(walk, own.few.zones[1], least);
}

static void visit_border(Descent *descent, const BoxItem *item, double least)
{
    Walk *walk = (Walk *)descent;
    FewZones few = walk->tree.element_zones[item - walk->tree.tree.elements.items];
    Indexes zones = {few.zones, COUNT_OF(few.zones), 0};
    size_t kept = 0;

    if (UNLIKELY(few.zones[0] == MANY_ZONES)) {
        border_zones(walk->search->subdivision, item->element, SIZE_MAX, &walk->zones);
        zones = walk->zones;
    }
    for (size_t i = 0; i < zones.count; i++) {
        if (is_needed(walk, zones.items[i], least))
            zones.items[kept++] = zones.items[i];
    }
    zones.count = kept;
    if (kept > 0)
        offer(walk, item->element, &zones);
}

static void search_border_tree(Walk *walk, const Map *overlay)
{
    walk->descent.box_notes = NOTES_OF(walk->tree.box_zones);
    walk->descent.element_notes = NOTES_OF(walk->tree.element_zones);
    descend(walk, &walk->tree.tree, overlay);
}

/* The winner lies in several sheets, and its border is that of its union. */
static void search_union(Walk walk, const Map *map, const Borders *borders, uint32_t index)
{
    EdgeSearch *search = walk.search;
    uint32_t own_zone = search->own_zone;
    Map own;

    sheets_open(&borders->unions, map, index, &own);
    if ((!search->region ||
         region_has_point(zoning_surface(walk.zoning), search->region, search->inside->at)) &&
        map_locate(&own, search->inside) == NONE) {
        search->descent.bound = -1;
        return;
    }
    walk.tree = borders_tree(borders, map_sheet_count(map) + index);
    walk.ranks = NULL;
    walk.rank_end = 1;
    search->own_zone = 0;
    search_border_tree(&walk, &own);
    search->own_zone = own_zone;
    leave(&walk);
}

/* `ranks` are the zones' true ranks if those of the borders are not, and otherwise NULL. */
static void search_borders(Walk *walk, const Map *map, const Borders *borders,
                           const uint32_t *ranks)
{
    uint32_t own = walk->search->own_zone;
    uint32_t own_union = walk->search->inside ? borders_find_union(borders, own) : NONE;

    walk->has_box_ranks = !ranks;
    walk->ranks = ranks ? ranks : borders->ranks.count ? borders->ranks.items : NULL;
    walk->rank_end = own == NONE ? NONE : (walk->ranks ? walk->ranks[own] : own) + 1;
    if (own_union != NONE) {
        search_union(*walk, map, borders, own_union);
        walk->rank_end--;
    }
    for (uint32_t index = 0; index < map_sheet_count(map); index++) {
        Map storage;

        walk->tree = borders_tree(borders, index);
        if (walk->tree.tree.elements.count == 0)
            continue;
        /* The sheets are in the order of the ranks that their trees have. */
        if (walk->has_box_ranks &&
            walk->tree.box_zones[walk->tree.tree.boxes.count - 1].best_rank >= walk->rank_end)
            return;
        const Map *sheet = map_sheet(map, index, &storage);

        search_border_tree(walk, sheet);
        if (sheet == &storage)
            leave(walk);
    }
}

static uint32_t find_zone(const Zoning *zoning, const Zones *zones, const ZoneName *name)
{
    return zoning->has_ids ? zones_find(zones, name->id) : zones_find_ranked(zones, name->label);
}

static void search_tile(void *context, uint32_t tile, const Bounds *region)
{
    Walk *walk = context;
    Zoning *zoning = walk->zoning;
    EdgeSearch *search = walk->search;

    if (!zoning->tiles[tile].map && !zoning->tiles[tile].is_empty)
        leave(walk);
    const Map *map = zoning_pin(zoning, tile);

    if (!map)
        return;
    search->own_zone =
        search->winner ? find_zone(zoning, &map->subdivision.zones, search->winner) : NONE;
    if (search->winner && search->own_zone == NONE)
        return;
    search->region = region;
    if (search->edges == EDGES_COAST)
        search_coasts(walk, map);
    else
        search_borders(walk, map, zoning_borders(zoning, tile),
                       search->winner ? zoning_ranks(zoning, tile) : NULL);
    search->region = NULL;
}

void edge_search_run(EdgeSearch *search, Zoning *zoning)
{
    Walk walk = {.descent = search->descent, .zoning = zoning, .search = search};

    walk.descent.visit = search->edges == EDGES_COAST ? visit_coast : visit_border;
    walk.descent.enters = search->edges == EDGES_COAST ? NULL : enters_borders;
    zoning_visit_tiles(zoning, &search->descent, search_tile, &walk);
    vector_free(&walk.zones);
}
