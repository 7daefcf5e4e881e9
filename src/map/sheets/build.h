/* Deciding whether a map needs sheets, and cutting it into them. */
#ifndef PTLOC_MAP_SHEETS_BUILD_H
#define PTLOC_MAP_SHEETS_BUILD_H

#include "map/map.h"

/* For tests. If it is not 0, each sheet has this many parts, whatever their overlaps. */
extern int debug_sheet_parts;

bool sheets_are_forced(const Shapes *shapes);

/* Whether a map of these zones and options may be kept in sheets. */
bool sheets_may_serve(const Zones *zones, const Options *options);

/* What the full overlay of some shapes may cost, where sheets may serve instead. */
Budget overlay_budget(const Shapes *shapes, const Options *options);

/* Whether sheets may serve, and an overlay that was made without that budget is past it. */
bool sheets_are_due(const Subdivision *overlay, const Options *options);

/*
 * Completes a map that has its options, zones and shapes, of that kind. Returns false, and leaves
 * it as it is, if one sheet would hold it all.
 */
bool sheets_build(Map *map, MapKind kind);

/* The parts of a map with the winners first. A long line is several parts here. */
typedef struct PartOrder {
    Parts parts;
    Polylines polylines; /* runs of the map's corners */
    Indexes ranks;       /* those of map_rank_zones */
} PartOrder;

PartOrder part_order_make(const Map *map);
void part_order_free(PartOrder *order);

/*
 * Makes a sheet of a run of those parts, with its cells and covers and nothing else. The caller
 * frees it, unless the result is false because the budget has run out.
 */
bool sheet_arrange(Map *sheet, const Map *map, const PartOrder *order, Span run, Budget *budget);

#endif
