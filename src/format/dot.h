/* A map's index as a Graphviz graph. */
#ifndef PTLOC_FORMAT_DOT_H
#define PTLOC_FORMAT_DOT_H

#include "map/map.h"

/* Graphviz cannot lay out many more. Past this, only the search path of the point is added. */
#define DOT_NODES_MAX 1000

/* Appends the graph, breadth first. `point` may be NULL. */
void dot_write(Bytes *dot, const Map *map, const Position *point);

#endif
