/*
 * Labels that spell whole numbers. A map is numbered if each zone's label spells its id, as when it
 * is built from a column of a numeric type that is not an integer type.
 */
#ifndef PTLOC_INPUT_NUMBERED_H
#define PTLOC_INPUT_NUMBERED_H

#include "input/zones.h"

/* Whether a label is a decimal, such as 17031, 17031.00 or 1e+18, that is exactly an int64. */
bool label_spells_number(Label label, int64_t *number);

/* Whether all zones but one, or NONE, have labels that spell their ids. */
bool zones_are_numbered(const Zones *zones, uint32_t left_out);

/* Whether the ids are 1, 2, ... in the labels' byte order, as those of any fresh labels are. */
bool zones_are_ranked(const Zones *zones);

#endif
