/* Testing one point against one entry, exactly and without a map. */
#ifndef PTLOC_TILES_SCAN_H
#define PTLOC_TILES_SCAN_H

#include "tiles/entry.h"

/* Whether the entry's part covers a rational point, as it would in a map. */
bool entry_covers(Entry entry, const Position *point);

#endif
