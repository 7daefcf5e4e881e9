/*
 * Running trials. One trial draws a scene, builds its maps and its oracle, and compares them.
 *
 * PTLOC_SEED changes the seed, and PTLOC_ROUNDS multiplies the number of trials.
 */
#ifndef PTLOC_TEST_PROPERTY_PLANE_TRIAL_H
#define PTLOC_TEST_PROPERTY_PLANE_TRIAL_H

#include "property/plane/scenes/transform.h"
#include "property/plane/tally.h"

typedef struct Series Series;

/* Returns whether the product passed. */
typedef bool (*Judge)(const Series *series, const Scene *scene, Tally *tally);

struct Series {
    const char *name;
    Scene (*generate)(void);
    const Transforms *transforms; /* taken in turn */
    size_t rounds;
    size_t probe_effort;
    bool is_large; /* too large for a complete oracle */
    Judge judge;   /* NULL for a scene of bounded shapes against its oracle */
    size_t edits;  /* in each trial of judge_edits */
    size_t edits_between_checks;
    size_t edges_max; /* if not 0, rows are left out down to this; an edit may sweep them all */
};

bool judge_edits(const Series *series, const Scene *scene, Tally *tally);
bool judge_unbounded(const Series *series, const Scene *scene, Tally *tally);
bool judge_voronoi(const Series *series, const Scene *scene, Tally *tally);

/* Adds to the tally. At a failed trial, prints how to repeat it and returns false. */
bool series_run(const Series *series, Tally *tally);

#endif
