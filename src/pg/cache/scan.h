/*
 * Finding the table scan that feeds a call, and reading the points of its next rows.
 *
 * A scan of a heap pins a page, lists the rows there that its snapshot sees, and hands those over
 * one at a time. The rest of that list may be read just as the scan itself will read it. The point
 * is taken to be the first column in the call's arguments, or the first two if they are numbers. So
 * this sees through point(), ST_Point and casts without knowing them, and may be wrong.
 */
#ifndef PTLOC_PG_CACHE_SCAN_H
#define PTLOC_PG_CACHE_SCAN_H

#include "pg/server/compat.h"

#include "geometry/rational.h"

typedef struct Feed Feed;

void scan_init(void);

/*
 * Where a call gets its point from, in the call's own memory. NULL if it is from no plan's columns.
 */
Feed *feed_find(const FmgrInfo *call);

/* Guesses the points of the current row and of those after it in its page. Returns how many. */
uint32 feed_read(Feed *feed, Vec2 *points, uint32 most);

#endif
