/* Copying the points to standard output, a batch of rows at a time, with each row's zone added. */
#ifndef PTLOC_TAG_ROWS_H
#define PTLOC_TAG_ROWS_H

#include "tag/header.h"
#include "tag/summary.h"

/*
 * Fails at a row that could be read in two ways, and before the last batch if no row can be tagged.
 */
void rows_copy(Csv *csv, const Header *header, const Settings *settings, Finder *finder,
               Summary *summary);

#endif
