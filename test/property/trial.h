/*
 * Running trials. One trial draws a scene, builds its maps and its oracle, and compares them.
 *
 * PTLOC_SEED changes the seed, and PTLOC_ROUNDS multiplies the number of trials.
 */
#ifndef PTLOC_TEST_PROPERTY_TRIAL_H
#define PTLOC_TEST_PROPERTY_TRIAL_H

#include "property/tally.h"
#include "property/transform.h"

typedef struct Series {
    const char *name;
    Scene (*generate)(void);
    const Transforms *transforms; /* taken in turn */
    size_t rounds;
    size_t probe_effort;
    bool is_large; /* too large for a complete oracle */
} Series;

/* Adds to the tally. At a failed trial, prints how to repeat it and returns false. */
bool series_run(const Series *series, Tally *tally);

#endif
