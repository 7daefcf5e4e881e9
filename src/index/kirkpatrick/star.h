/* Removes one vertex from a triangulation, and links the new triangles to the old ones. */
#ifndef PTLOC_INDEX_KIRKPATRICK_STAR_H
#define PTLOC_INDEX_KIRKPATRICK_STAR_H

#include "index/kirkpatrick/hierarchy.h"

#define DEGREE_MAX 24

/* A triangle of the level being built. */
typedef struct Facet {
    uint32_t corner[3];
    uint32_t link;
    uint32_t depth; /* the most tests from `link` down */
    float weight;   /* the share of queries expected in it */
} Facet;

typedef VECTOR(Facet) Facets;
typedef VECTOR(Spoke) Spokes;

/* A vertex and the facets around it, counterclockwise. Facet i lies between tips i and i + 1. */
typedef struct Star {
    uint32_t hub;
    int degree;
    uint32_t tips[DEGREE_MAX];
    Facet facets[DEGREE_MAX];
} Star;

/* Orders the `degree` facets of `all` that are listed in `around`. */
void star_gather(Star *star, uint32_t hub, const Facet *all, const uint32_t *around, int degree);

/*
 * Appends the facets that fill the star without its hub, and the spokes that lead from them down to
 * the star's facets.
 */
void star_retriangulate(const Star *star, const Corners *corners, Facets *facets, Spokes *spokes);

#endif
