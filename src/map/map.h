/*
 * A map: a subdivision, its coast, its options, the zone that wins each cell, and one index. That
 * is an overlay. A map that overlaps too heavily has sheets instead (sheets/sheets.h), and the
 * functions here that speak of cells need its overlay, from map_overlay.
 *
 * The same struct serves a map that was just built and one that is read in place from a stored
 * value, whose vectors borrow that value's memory.
 */
#ifndef PTLOC_MAP_MAP_H
#define PTLOC_MAP_MAP_H

#include "index/coast.h"
#include "index/ray.h"
#include "map/options.h"
#include "map/sheets/sheets.h"
#include "subdivision/subdivision.h"

struct Map {
    Subdivision subdivision;
    Coast coast;
    Options options;
    Indexes winners; /* the winning zone of each node of the covers' sets */
    Bytes index;
    Sheets sheets;
    Bytes topology; /* only in a compact map, which stored.h describes; it is borrowed */
};

static inline bool map_has_sheets(const Map *map)
{
    return UNLIKELY(map->sheets.list.count > 0);
}

/* An overlay is a map of one sheet, so these three serve any map. */
static inline uint32_t map_sheet_count(const Map *map)
{
    return map_has_sheets(map) ? vector_size(&map->sheets.list) : 1;
}

/* A sheet as an overlay. It may lie in `storage`, and borrows from the map. */
static inline const Map *map_sheet(const Map *map, uint32_t index, Map *storage)
{
    if (!map_has_sheets(map))
        return map;
    sheets_open(&map->sheets, map, index, storage);
    return storage;
}

SheetView map_first_sheet(const Map *map);

/*
 * Builds a map. The caller owns it, and it takes over the options' sample. The layer's SRID must
 * agree with the options'.
 */
void map_build(Map *map, const Layer *layer, Options options);

/* The steps that complete a map whose subdivision and options are set. */
void map_choose_winners(Map *map);
void map_build_index(Map *map);

/*
 * The two halves of map_choose_winners. A lower rank wins, and `ranks` stays empty if each zone's
 * rank is its number.
 */
void map_rank_zones(const Map *map, Indexes *ranks);
void map_set_winners(Map *map, const Indexes *ranks);

/* Builds a whole map from the shapes of another, which needs only its source sections. */
void map_rebuild(Map *map, const Map *source, Options options);

/* The same with the source's options, but never in sheets. */
void map_overlay(Map *map, const Map *source);

/* Makes a map of the same shapes under other options. It borrows from the stored map `source`. */
void map_reindex(Map *map, const Map *source, Options options);

/* Appends the figures of the index, for ptloc_info. */
void map_describe(const Map *map, Figures *figures);

/* Frees what a map does not borrow. */
void map_free(Map *map);

/*
 * Moves a user's point into the chart, where the functions on a Position below expect it. Returns
 * false if it is nowhere on the surface.
 */
static inline bool map_place(const Map *map, Position *point)
{
    return surface_place(&map->options.surface, point);
}

/* The cell that holds a point, whose exact coordinates must be finite. */
static inline Cell map_locate_cell(const Map *map, const Position *point)
{
    const Method *method = map->options.method;

    assert(!map_has_sheets(map));
    uint32_t face = method->find_face ? method->find_face(map->index.items, point->at) : NONE;

    if (LIKELY(face != NONE))
        return face_cell(face);
    return method->locate(&map->subdivision.arrangement, map->index.items, point);
}

/*
 * Locates a point as map_locate does, and sends each comparison to the trace. Returns its cell in
 * the last sheet that was asked.
 */
Cell map_explain(const Map *map, const Position *point, Trace *trace);

/*
 * Finds the first vertex or non-vertical edge that a vertical ray meets beyond the point. Returns
 * false if there is none.
 */
static inline bool map_shoot(const Map *map, const Position *point, Side direction, Cell *met)
{
    if (!map->options.surface.type->has_vertical_rays)
        host_fail(FAULT_UNSUPPORTED, "Build the map with \"surface\": \"plane\".",
                  "a map on %s has no vertical rays", map->options.surface.type->noun);
    return ray_shoot(map->options.method, map->index.items,
                     (Probe){&map->subdivision.arrangement, point, NULL}, direction, met);
}

/* The zone that wins in a set, given the winners of its nodes, or NONE if the set is empty. */
static inline uint32_t winner_of_set(const uint32_t *winners, Set zones)
{
    if (UNLIKELY(set_is_node(zones)))
        return winners[set_node_index(zones)];
    /* The empty set gives NONE, without a branch. */
    return set_element(zones) - (zones == EMPTY_SET);
}

static inline uint32_t map_winner(const Map *map, Set zones)
{
    return winner_of_set(map->winners.items, zones);
}

/* The winning zone at a point, or NONE. */
static inline uint32_t map_locate(const Map *map, const Position *point)
{
    if (map_has_sheets(map))
        return sheets_locate(map, point->at, point);
    return map_winner(map, covers_get(&map->subdivision.covers, map_locate_cell(map, point)));
}

/*
 * Starts to fetch what any search in a small map reads. A query that changes its map from row to
 * row would otherwise wait for each of those in turn.
 */
void map_prefetch(const Map *map);

/* Fills an empty `zones` with all that cover a point, in ascending order. */
void map_locate_all(const Map *map, const Position *point, Indexes *zones);

/* Bounds that hold every edge and vertex that a zone covers. They may be infinite. */
Bounds map_bounds(const Map *map);

#endif
