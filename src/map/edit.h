/* A map with one zone changed. */
#ifndef PTLOC_MAP_EDIT_H
#define PTLOC_MAP_EDIT_H

#include "map/map.h"
#include "subdivision/edit/edit.h"

/* How much of a map an edit kept. In each case the cells and answers are a fresh build's. */
typedef enum EditReach {
    EDIT_REBUILT_ALL,
    EDIT_REBUILT_INDEX,
    EDIT_WAS_LOCAL
} EditReach;

/* Fills `map`, which the caller frees. The source is a stored map, whose sample `map` borrows. */
EditReach map_edit(Map *map, const Map *source, const Edit *edit);

#endif
