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

#endif
