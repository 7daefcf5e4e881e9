/*
 * The nearest zone among tiles, by branch and bound over the tiling and then over each tile's
 * coast.
 *
 * The nearest point of any zone lies on the coast of its own tile, where all is exact. Outside the
 * tile that coast also has detours, and may take them for zones. So a segment counts only if its
 * bounds meet the tile, as no detour's do. It then runs along true edges of all its zones, since
 * one side of it is uncovered.
 */
#include "tiles/clip.h"
#include "tiles/tiled_map.h"

/* Beyond the root's region, edges only close the rings of a surface with a seam. */
bool tile_has_element(const TiledMap *tiled, const Bounds *region, const Arrangement *arrangement,
                      Element element)
{
    Bounds chart = tiling_root(tiled->tiling).region;
    Span span = element_span(&arrangement->dcel, element);
    Vec2 from = arrangement->vertices.rounded.items[span.from];
    Vec2 to = arrangement->vertices.rounded.items[span.to];
    Bounds bounds = {from, from};

    if (!element_is_edge(element))
        return bounds_hold(region, from) && (!arrangement_vertex(arrangement, span.from).recipe ||
                                             (from.x < region->most.x && from.y < region->most.y));
    bounds_include(&bounds, to);
    if (!bounds_hold(&chart, from) || !bounds_hold(&chart, to))
        return false;
    if (LIKELY(bounds_meet(region, &bounds)))
        return true;
    Bounds box = clip_box(*region);

    return bounds_meet(&box, &bounds) || edge_is_arc(arrangement, element_index(element));
}

bool tile_has_point(const TiledMap *tiled, const Bounds *region, Vec2 at)
{
    if (!bounds_hold(region, at))
        return false;
    if (LIKELY(at.x < region->most.x && at.y < region->most.y))
        return true;
    Vec2 end = tiling_root(tiled->tiling).region.most;

    return (at.x < region->most.x || at.x == end.x) && (at.y < region->most.y || at.y == end.y);
}

typedef struct TileDescent {
    const Tiling *tiling;
    Descent *descent;
    void (*visit)(void *context, Branch leaf);
    void *context;
} TileDescent;

/* A finite box around a region's clip_box, which is quicker to make. */
static Bounds box_around(Bounds region)
{
    Vec2 least = {region.least.x - (fabs(region.least.x) * DBL_EPSILON + DBL_MIN),
                  region.least.y - (fabs(region.least.y) * DBL_EPSILON + DBL_MIN)};

    return (Bounds){{MAXIMUM(least.x, -DBL_MAX), MAXIMUM(least.y, -DBL_MAX)},
                    {MINIMUM(region.most.x, DBL_MAX), MINIMUM(region.most.y, DBL_MAX)}};
}

static void descend_branch(const TileDescent *own, Branch branch)
{
    Branch children[2];
    Bounds boxes[2];
    double least[2];

    if (tiling_is_leaf(own->tiling, branch.node)) {
        if (own->tiling->tiles.items[branch.node].number != 0)
            own->visit(own->context, branch);
        return;
    }
    for (uint32_t half = 0; half < 2; half++) {
        children[half] = tiling_child(own->tiling, branch, half);
        boxes[half] = box_around(children[half].region);
    }
    own->descent->bound_boxes(own->descent, boxes, 2, least);
    for (uint32_t turn = 0, first = least[1] < least[0]; turn < 2; turn++) {
        if (least[first ^ turn] <= own->descent->bound)
            descend_branch(own, children[first ^ turn]);
    }
}

void tiled_map_descend(const TiledMap *tiled, Descent *descent,
                       void (*visit)(void *context, Branch leaf), void *context)
{
    descend_branch(&(TileDescent){tiled->tiling, descent, visit, context},
                   tiling_root(tiled->tiling));
}

typedef struct TileCoasts {
    Coasts coasts;
    TiledMap *tiled;
    CoastSearch search;
    Descent *descent;
    Bounds region; /* that of the open tile */
} TileCoasts;

static bool admits(const Coasts *coasts, Element element)
{
    const TileCoasts *own = (const TileCoasts *)coasts;

    return tile_has_element(own->tiled, &own->region, &coasts->subdivision->arrangement, element);
}

static int64_t rank_by_id(const Coasts *coasts, Element element, Cell cell)
{
    if (cell.kind == CELL_VERTEX && !admits(coasts, element_of_vertex(cell.index)))
        cell = element_cell(element);
    return coasts->subdivision->zones.ids.items[coasts_lowest_zone(coasts, cell)];
}

static void search_tile(void *context, Branch leaf)
{
    TileCoasts *own = context;

    own->region = leaf.region;
    map_search_coasts(tiled_map_tile(own->tiled, leaf.node), &own->coasts, own->search,
                      own->descent);
}

static void search_each(Coasts *coasts, CoastSearch search, Descent *descent)
{
    TileCoasts *own = (TileCoasts *)coasts;

    own->search = search;
    own->descent = descent;
    tiled_map_descend(own->tiled, descent, search_tile, own);
}

bool tiled_map_locate_nearest(TiledMap *tiled, const Position *point, TileZone found,
                              double max_distance, int64_t *id)
{
    TileCoasts own = {.coasts = {search_each, admits, rank_by_id}, .tiled = tiled};

    assert(tiled->rules->labels_have_ids);
    if (found.zone == NONE)
        return coasts_nearest(&own.coasts, &tiled->rules->options.surface, point, max_distance, id);
    *id = found.id;
    return true;
}
