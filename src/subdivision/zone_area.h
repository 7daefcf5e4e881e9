/* Areas of faces and zones. */
#ifndef PTLOC_SUBDIVISION_ZONE_AREA_H
#define PTLOC_SUBDIVISION_ZONE_AREA_H

#include "subdivision/subdivision.h"

bool face_is_bounded(const Arrangement *arrangement, uint32_t face);

/*
 * Infinite if it is unbounded. With straight edges in the plane it is right to one unit in the last
 * place, however thin the face. On the sphere's chart it is in square metres.
 */
double face_area(const Arrangement *arrangement, uint32_t face);

/* Gives each zone its place from 0 among the zones by area, then by id. */
void rank_zones_by_area(const Subdivision *subdivision, Construction construction, Indexes *ranks);

#endif
