/* The rule smallest_area on an index. A zone's area is that of the union of its visible rows. */
#ifndef PTLOC_PG_INDEX_AREAS_H
#define PTLOC_PG_INDEX_AREAS_H

#include "pg/index/view.h"

/* As a zoning's rank_by_area, within index_view_work. */
uint32 *areas_rank(IndexView *own, const Zones *zones);

#endif
