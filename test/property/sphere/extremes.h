/* Distances and areas on the sphere, of shapes from a micrometre to half the globe across. */
#ifndef PTLOC_TEST_PROPERTY_SPHERE_EXTREMES_H
#define PTLOC_TEST_PROPERTY_SPHERE_EXTREMES_H

void run_extremes(void);

#endif
