/* The inside of a polygon whose first ring goes round a pole, or round the cylinder. */
#ifndef PTLOC_SURFACE_POLAR_H
#define PTLOC_SURFACE_POLAR_H

#include "surface/decomposition.h"

/*
 * Call this after adding the rings of such a polygon. If all its other rings lie on one side of the
 * first, it makes the polygon enclose that side.
 */
void enclose_side_of_holes(Decomposition *decomposition);

#endif
