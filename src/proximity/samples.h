/* The winners on the parts into which the contacts of a shot at all borders cut a route. */
#ifndef PTLOC_PROXIMITY_SAMPLES_H
#define PTLOC_PROXIMITY_SAMPLES_H

#include "proximity/contact.h"

typedef struct Sample {
    bool has_zone;
    ZoneName zone;
} Sample;

/*
 * Locates a point just after `start`, and after each contact until there are `count` samples. The
 * shot must have seen what follows each of those. The names are in the arena.
 */
void take_samples(Zoning *zoning, const Route *route, const Spot *start, const Contacts *contacts,
                  size_t count, Arena *arena, Sample *samples);

#endif
