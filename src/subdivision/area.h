/* Areas of zones, compared exactly. */
#ifndef PTLOC_SUBDIVISION_AREA_H
#define PTLOC_SUBDIVISION_AREA_H

#include "subdivision/subdivision.h"

/* Gives each zone its place from 0 among the zones by area, then by id. */
void rank_zones_by_area(const Subdivision *subdivision, Indexes *ranks);

#endif
