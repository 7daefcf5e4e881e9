/*
 * Sheets: a layer that overlaps heavily, as several overlays that each stay linear in size.
 *
 * The parts of the shapes are sorted by which zone wins, and that list is cut into runs. A sheet is
 * the overlay of one run, with its own coast and index, and with the zones numbered as in the whole
 * map. So the first sheet that covers a point has its winner, and all sheets together have its
 * cover. A zone with several parts may lie in several sheets.
 *
 *     parts, winners first    | a a b c | d e e | e f g h |
 *     sheets                       0        1        2
 *
 * A map in sheets keeps its zones and shapes, and its kind. It has no cells of its own.
 */
#ifndef PTLOC_MAP_SHEETS_SHEETS_H
#define PTLOC_MAP_SHEETS_SHEETS_H

#include "base/sets.h"
#include "index/method.h"
#include "map/sheets/quadtree.h"

typedef struct Map Map;

/* Where a sheet lies in the block. Beside its table, this has what a quick search reads. */
typedef struct Sheet {
    uint32_t table; /* the offset of its table of sections */
    uint32_t index;
    uint32_t face_covers;
    uint32_t set_nodes;
    uint32_t winners;
    uint32_t end; /* the end of its run of parts */
} Sheet;

typedef struct Sheets {
    VECTOR(Sheet) list; /* empty, or of two or more */
    Quadtree quadtree;
    Bytes block;
} Sheets;

/*
 * Packs a complete overlay as the next sheet. All sheets are expected to be `growth` times as large
 * as those so far.
 */
void sheets_add(Sheets *sheets, const Map *map, uint32_t end, double growth);

/*
 * Fills in an overlay that borrows all it has. It has zones, but no shapes. The sheets are the
 * map's own, or were made from it.
 */
void sheets_open(const Sheets *sheets, const Map *map, uint32_t index, Map *sheet);

/* What a quick search reads of one sheet. */
typedef struct SheetView {
    const void *index;
    const Set *face_covers;
    const uint32_t *winners;
    bool has_next; /* whether the map has sheets after it */
} SheetView;

SheetView sheets_view(const Sheets *sheets, uint32_t index);

#define ZONE_UNDECIDED (NONE - 1)

/*
 * As map_locate and map_locate_all, for a point whose rounded coordinates are `at`. The exact point
 * may be NULL. Then one that is too near an edge gives ZONE_UNDECIDED, or false. The second appends
 * to `zones`, and only if it returns true.
 */
uint32_t sheets_locate(const Map *map, Vec2 at, const Position *exact);
bool sheets_locate_all(const Map *map, Vec2 at, const Position *exact, Indexes *zones);

/* As map_describe. */
void sheets_describe(const Map *map, Figures *figures);

void sheets_free(Sheets *sheets);

#endif
