/* Signs that a layer's shapes do not mean what its user thinks. Such a layer still builds. */
#ifndef PTLOC_MAP_MISTAKES_H
#define PTLOC_MAP_MISTAKES_H

#include "map/map.h"

#define SRID_LONGITUDE_LATITUDE 4326

/* The first place that has some kind of mistake. */
typedef struct Mistake {
    size_t count;  /* the number of such places */
    uint32_t zone; /* 0 in a map whose shapes have no ids */
    Vec2 from;
    Vec2 to;
} Mistake;

typedef struct Mistakes {
    Mistake jump_at_180;   /* a ring's segment that goes the long way between 180 and -180 */
    Mistake jump_at_360;   /* the same between 360 and 0 */
    Mistake outlier;       /* a vertex, `from`, far outside the range of SRID 4326 */
    Mistake empty_ring;    /* a ring, starting at `from`, that draws an area and encloses none */
    Mistake inverted_ring; /* a ring, starting at `from`, that turns its polygon inside out */
    Mistake closed_line;   /* a line, starting at `from`, where all shapes are closed lines */
} Mistakes;

/* Looks for mistakes in one zone, or in all if `zone` is NONE. */
Mistakes mistakes_find(const Map *map, uint32_t zone);

/* Drops the kinds that are known, adds the others to those, and returns whether there are any. */
bool mistakes_keep_new(Mistakes *found, Mistakes *known);

/* Looks for jumps in a route over a map with those bounds. */
Mistakes mistakes_find_in_route(const Layer *line, const Surface *surface, Bounds map);

/*
 * These fail for a ring that can only be a mistake. They are for new shapes alone, since stored
 * maps may have such rings. The first looks at the row that has just ended.
 */
void mistakes_refuse_in_row(const Layer *layer, const Surface *surface);
void mistakes_refuse_in_map(const Map *map);

/* The mistakes of rows that are seen one by one, and never together. A zeroed one is ready for use.
 */
typedef struct RowMistakes {
    Mistakes found;
    Zones zones; /* those that the mistakes name, in no order */
    MapKind kind;
    int32_t srid; /* the last that is known */
    uint64_t rows;
    Bounds bounds;
    bool has_other_shapes; /* than closed lines */

    /* Those of the last row. */
    Indexes corners;
    Polylines polylines;
} RowMistakes;

/* Looks at a layer of one row. */
void row_mistakes_add(RowMistakes *own, const Layer *row, const Options *options);

/*
 * Drops the signs that the whole layer does not bear out, and returns whether any are left. Some
 * need a known SRID, or else that all its rows have been seen.
 */
bool row_mistakes_settle(RowMistakes *own, bool has_seen_all);

void row_mistakes_free(RowMistakes *own);

#endif
