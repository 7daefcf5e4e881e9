/*
 * The nearest zone among tiles, by branch and bound over the tiling and then over each tile's
 * coast.
 *
 * The nearest point of any zone lies on the coast of its own tile, where all is exact. Outside the
 * tile that coast also has detours, and may take them for zones. So a segment counts only if its
 * bounds meet the tile, as no detour's do. It then runs along true edges of all its zones, since
 * one side of it is uncovered.
 */
#include "index/nearest/descent.h"
#include "tiles/clip.h"
#include "tiles/tiled_map.h"

typedef struct TileCoasts {
    Coasts coasts;
    TiledMap *tiled;
    Bounds chart;  /* beyond this, edges only close the rings of a surface with a seam */
    Bounds region; /* that of the open tile */
    Bounds box;    /* its clip_box */
} TileCoasts;

/* Whether a tile has the true cover of a vertex. */
static bool is_within(const TileCoasts *own, uint32_t vertex)
{
    Position point = arrangement_vertex(&own->coasts.subdivision->arrangement, vertex);

    return bounds_hold(&own->region, point.at) &&
           (!point.recipe || (point.at.x < own->region.most.x && point.at.y < own->region.most.y));
}

static bool admits(const Coasts *coasts, Element element)
{
    const TileCoasts *own = (const TileCoasts *)coasts;
    const Arrangement *arrangement = &coasts->subdivision->arrangement;
    Span span = element_span(&arrangement->dcel, element);
    Vec2 from = arrangement->vertices.rounded.items[span.from];
    Vec2 to = arrangement->vertices.rounded.items[span.to];
    Bounds bounds = {from, from};

    if (!element_is_edge(element))
        return is_within(own, span.from);
    bounds_include(&bounds, to);
    return bounds_hold(&own->chart, from) && bounds_hold(&own->chart, to) &&
           (bounds_meet(&own->box, &bounds) || edge_is_arc(arrangement, element_index(element)));
}

static int64_t rank_by_id(const Coasts *coasts, Element element, Cell cell)
{
    if (cell.kind == CELL_VERTEX && !is_within((const TileCoasts *)coasts, cell.index))
        cell = element_cell(element);
    return coasts->subdivision->zones.ids.items[coasts_lowest_zone(coasts, cell)];
}

static void search_branch(TileCoasts *own, Branch branch, CoastSearch search, Descent *descent)
{
    const Tiling *tiling = own->tiled->tiling;
    Branch children[2];
    Bounds boxes[2];
    double least[2];

    if (tiling_is_leaf(tiling, branch.node)) {
        own->region = branch.region;
        own->box = clip_box(branch.region);
        if (tiling->tiles.items[branch.node].number != 0)
            map_search_coasts(tiled_map_tile(own->tiled, branch.node), &own->coasts, search,
                              descent);
        return;
    }
    for (uint32_t half = 0; half < 2; half++) {
        children[half] = tiling_child(tiling, branch, half);
        boxes[half] = bounds_widened(clip_box(children[half].region), 0);
    }
    descent->bound_boxes(descent, boxes, 2, least);
    for (uint32_t turn = 0, first = least[1] < least[0]; turn < 2; turn++) {
        if (least[first ^ turn] <= descent->bound)
            search_branch(own, children[first ^ turn], search, descent);
    }
}

static void search_each(Coasts *coasts, CoastSearch search, Descent *descent)
{
    TileCoasts *own = (TileCoasts *)coasts;

    search_branch(own, tiling_root(own->tiled->tiling), search, descent);
}

bool tiled_map_locate_nearest(TiledMap *tiled, const Position *point, double max_distance,
                              int64_t *id)
{
    TileCoasts own = {.coasts = {search_each, admits, rank_by_id},
                      .tiled = tiled,
                      .chart = tiling_root(tiled->tiling).region};
    TileZone found = tiled_map_locate(tiled, point);

    assert(tiled->rules->labels_have_ids);
    if (found.zone == NONE)
        return coasts_nearest(&own.coasts, tiled->rules->options.surface->metric, point,
                              max_distance, id);
    *id = found.id;
    return true;
}
