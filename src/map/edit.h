/* A map with one zone changed. */
#ifndef PTLOC_MAP_EDIT_H
#define PTLOC_MAP_EDIT_H

#include "map/map.h"
#include "subdivision/edit/edit.h"

/* How much of a map an edit could keep. Whichever it is, the cells and answers are a fresh build's.
 */
typedef enum EditReach {
    EDIT_REBUILT_ALL,
    EDIT_REBUILT_INDEX,
    EDIT_WAS_LOCAL
} EditReach;

/* The source is a stored map, whose sample the result borrows. */
EditReach map_edit(Map *map, const Map *source, const Edit *edit);

#endif
