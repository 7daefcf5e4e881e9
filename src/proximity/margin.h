/* How far a point may move before another zone wins, or none. */
#ifndef PTLOC_PROXIMITY_MARGIN_H
#define PTLOC_PROXIMITY_MARGIN_H

#include "zoning/zoning.h"

/*
 * The point is in the chart, and `known` is its winner or NULL. The result is infinite if the
 * answer is the same everywhere.
 */
double zoning_margin(Zoning *zoning, const Position *point, const Winner *known);

#endif
