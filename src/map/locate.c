/* The searches of map.h that are not inlined. */
#include "map/map.h"

/* The most that map_prefetch fetches of one vector. */
#define PREFETCHED_BYTES ((size_t)4 * CACHE_LINE)

static void prefetch_start(const void *items, size_t bytes)
{
    const char *start = items;

    if (bytes == 0)
        return;
    bytes = MINIMUM(bytes, PREFETCHED_BYTES);
    for (size_t offset = 0; offset < bytes; offset += CACHE_LINE)
        prefetch(start + offset);
    prefetch(start + bytes - 1);
}

void map_prefetch(const Map *map)
{
    const Sets *covers = &map->subdivision.covers.of_cell[CELL_FACE];

    prefetch_start(map->index.items, MINIMUM(map->index.count, (size_t)2 * CACHE_LINE));
    prefetch_start(covers->items, vector_bytes(covers));
    prefetch_start(map->subdivision.zones.ids.items, vector_bytes(&map->subdivision.zones.ids));
}

void map_locate_all(const Map *map, const Position *point, Indexes *zones)
{
    const Covers *covers = &map->subdivision.covers;

    if (map_has_sheets(map))
        sheets_locate_all(map, point->at, point, zones);
    else
        set_list(&covers->nodes, covers_get(covers, map_locate_cell(map, point)), zones);
}

SheetView map_first_sheet(const Map *map)
{
    if (map_has_sheets(map))
        return sheets_view(&map->sheets, 0);
    const Covers *covers = &map->subdivision.covers;

    return (SheetView){map->index.items, covers->of_cell[CELL_FACE].items, map->winners.items,
                       false};
}

Cell map_explain(const Map *map, const Position *point, Trace *trace)
{
    if (!map_has_sheets(map))
        return map->options.method->explain((Probe){&map->subdivision.arrangement, point, trace},
                                            map->index.items);
    Indexes listed = quadtree_find(&map->sheets.quadtree, point->at);
    Cell cell = face_cell(OUTER_FACE);
    bool is_covered = false;

    trace_step(trace, (Focus){.node = NO_NODE}, "quadtree => %zu of %zu sheets", listed.count,
               map->sheets.list.count);
    for (size_t i = 0; i < listed.count && !is_covered; i++) {
        Map sheet;

        sheets_open(&map->sheets, map, listed.items[i], &sheet);
        cell = map_explain(&sheet, point, trace);
        is_covered = covers_get(&sheet.subdivision.covers, cell) != EMPTY_SET;
        trace_step(trace, (Focus){.node = NO_NODE}, "sheet %u => %s", listed.items[i] + 1,
                   is_covered ? "covered" : "no zone");
    }
    return cell;
}

/* Unless the map is enclosed, its outer face is uncovered, and so the coast runs all around. */
Bounds map_bounds(const Map *map)
{
    if (arrangement_is_enclosed(&map->subdivision.arrangement))
        return WHOLE_PLANE;
    return map_has_sheets(map) ? map->sheets.quadtree.nodes.items[0].bounds
                               : coast_bounds(&map->coast);
}
