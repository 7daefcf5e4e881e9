/*
 * Comparing tiles with the rows, and merging those that have grown small.
 *
 * Tiles cannot be joined from their own parts, which no longer say what ring they were cut from. So
 * the rows of their zones are read again. Those may be ahead of the tiles, while a statement is
 * still to be followed. A merge therefore goes ahead only if the rows, cut for each of the old
 * tiles, give just what it holds.
 */
#ifndef PTLOC_TILES_MERGE_H
#define PTLOC_TILES_MERGE_H

#include "tiles/update.h"

/* Merges the small tiles around the targets of an update whose jobs have run. */
void merge_tiles(const Update *update);

/* Aims an update at all the leaves, for comparing. The caller frees `aims` after the update. */
void aim_at_leaves(Update *update, Bytes *aims);

/* Whether the tiles under a target hold just what the update's rows have brought there. */
bool target_agrees(const Update *update, const Target *target);

#endif
