/*
 * A tracked table in memory: rows, their tiles, and a map to ask, with tiles as tiny as a test
 * likes.
 */
#ifndef PTLOC_TEST_SUPPORT_TILES_H
#define PTLOC_TEST_SUPPORT_TILES_H

#include "base/random.h"
#include "support/sheets.h"
#include "tiles/tiled_map.h"
#include "tiles/update.h"

typedef struct KeptTile {
    Opened opened; /* its value is NULL once it is dropped */
    Bytes counts;
    Borders *borders; /* once they have been needed */
} KeptTile;

typedef struct TableRow {
    Layer layer;
    bool is_present;
} TableRow;

typedef struct Table {
    TileStore store;
    TiledMap tiled; /* valid after table_commit */
    Rules rules;
    Tiling tiling;
    int tile_corners;
    VECTOR(TableRow) rows;
    VECTOR(KeptTile) tiles; /* by number, less 1 */
    Bytes file;
    Spool spool;
    Update update;
    bool is_updating;
    size_t opened; /* how often a tile was opened; at most two are open at once */
    uint32_t open_nodes[2];
    size_t saved;
} Table;

/* The table must not move afterwards. */
void table_init(Table *table, const Rules *rules, int tile_corners);

/* Takes over a layer of one row, and returns its number. The row is present after table_set. */
size_t table_add_row(Table *table, Layer row);

/* Makes a row present or absent, as part of the next commit. */
void table_set(Table *table, size_t row, bool is_present);

/* Applies the changes, and takes the tiling through its stored form. */
void table_commit(Table *table);

/* Whether each tile holds what the present rows give. */
bool table_agrees(Table *table);

/*
 * Sets up a table with the shapes of a map that has ids, under an overlap rule. It gets there by a
 * random series of changes, with rows that come and go, repeats, and rows under other zones' ids.
 * Returns false if a check fails.
 */
bool table_of_map(Table *table, const Map *map, Overlap overlap, Random *random);

/* Whether a table has the winner and the cover of a map at a point of the chart. */
bool table_has_zones_of(Table *table, const Map *map, const Position *point);

/* The same for many points at once, in the user's coordinates. */
bool table_has_batch_of(Table *table, const Map *map, const Vec2 *points, size_t count);

/* locate_nearest, as a zone of the map. */
uint32_t table_nearest(Table *table, const Map *map, const Position *point, double max_distance);

void table_free(Table *table);

#endif
