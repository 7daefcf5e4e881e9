/* The areas of a tracked table's zones, as rows of its store, under the rule smallest_area. */
#ifndef PTLOC_PG_TRACKING_AREAS_H
#define PTLOC_PG_TRACKING_AREAS_H

#include "pg/tracking/store.h"

#include "tiles/bag.h"

/*
 * Measures again the zones that a bag has as rows. With NULL it measures all, and the store must
 * have none.
 */
void areas_update(const Tracking *tracking, const Store *store, Snapshot snapshot,
                  const Bag *zones);

/* Whether the store has the area of each zone that the snapshot sees. */
bool areas_agree(const Tracking *tracking, const Store *store, Snapshot snapshot);

/* Ranks the zones of a tile, in the current memory context. */
void areas_rank_stored(const Rules *rules, const Store *store, const Zones *zones, Indexes *ranks);

#endif
