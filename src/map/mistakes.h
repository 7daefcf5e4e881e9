/* Signs that a layer's coordinates do not mean what its user thinks. Such a layer still builds. */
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
    Mistake jump;    /* a ring's segment that goes the long way round, past the antimeridian */
    Mistake outlier; /* a vertex, `from`, far outside the range of SRID 4326 */
} Mistakes;

/* Looks for mistakes in one zone, or in all if `zone` is NONE. */
Mistakes mistakes_find(const Map *map, uint32_t zone);

#endif
