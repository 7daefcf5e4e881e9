/*
 * Changing the tiles of a tracked table.
 *
 * Writers of one table take turns: each holds the store's lock from its first change to its end,
 * and starts from what the last has committed. One that keeps an older snapshot fails, as it would
 * on a row that another has updated. A store without a version is filled from the source by the
 * next writer.
 */
#ifndef PTLOC_PG_TRACKING_WRITER_H
#define PTLOC_PG_TRACKING_WRITER_H

#include "pg/tracking/keeper.h"
#include "pg/tracking/source.h"

#include "map/mistakes.h"

typedef struct Writer {
    Tracking tracking;
    MemoryContext caller;
    MemoryContext memory; /* NULL until the first change */
    bool is_rebuilt;      /* whether the tiles came from the source, and so have all the changes */
    Keeper keeper;
    Tiling tiling;
    Update update;
    RowReader reader;
    RowMistakes mistakes;
    Bag changed_zones;               /* under smallest_area, those that are yet to be measured */
    char srid_subject[SUBJECT_SIZE]; /* the last row that brought a further SRID */
} Writer;

/* Takes the lock, and fills the store if it has no version. Returns whether it did. */
bool writer_prepare(const Tracking *tracking);

/* The same for a table whose rows are all new to ptloc. */
void writer_start(const Tracking *tracking);

/* Follows a row as added (1) or removed (-1). The writer starts as its tracking and zeros. */
void writer_follow(Writer *writer, SourceRow row, int sign);

void writer_finish(Writer *writer);

#endif
