/* What came of the rows, and what that says about the options. */
#ifndef PTLOC_TAG_SUMMARY_H
#define PTLOC_TAG_SUMMARY_H

#include "tag/finder.h"

/* This many of the first points are kept, to be tried with x and y swapped. */
#define SAMPLE_POINTS 1024

typedef struct Incident {
    size_t count;
    size_t first_line;
} Incident;

typedef struct Summary {
    size_t rows;
    FindCounts counts;
    Incident bad;
    Bytes first_bad;  /* its point, as it was written */
    size_t beyond;    /* the bad ones that have numbers, but not degrees */
    Incident origin;  /* rows at 0, 0 */
    Incident foreign; /* rows that are not UTF-8 */
    Bounds bounds;    /* of all numbers but those at the origin */
    Vec2 swapped[SAMPLE_POINTS];
    size_t swapped_count;
} Summary;

static inline void incident_note(Incident *incident, size_t line)
{
    if (incident->count++ == 0)
        incident->first_line = line;
}

/* Fails with the likely cause if no row has found a zone, and plainly none could. */
void summary_require_sense(const Summary *summary, Finder *finder, const char *file);

void summary_print(const Summary *summary, Finder *finder);

#endif
