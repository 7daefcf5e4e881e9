/* Areas of faces and zones. */
#ifndef PTLOC_SUBDIVISION_AREA_H
#define PTLOC_SUBDIVISION_AREA_H

#include "subdivision/subdivision.h"

/* The area of a bounded face, to within one unit in the last place however thin it is. */
double face_area(const Arrangement *arrangement, uint32_t face);

/* Gives each zone its place from 0 among the zones by exact area, then by id. */
void rank_zones_by_area(const Subdivision *subdivision, Indexes *ranks);

#endif
