/*
 * A survey estimates the gaps (surface/estimator.h) from a point to the edges of a tile, in its
 * entries or in its sieve. It meets a row once or more for each run of edges.
 */
#ifndef PTLOC_SIEVE_SURVEY_H
#define PTLOC_SIEVE_SURVEY_H

#include "sieve/sieve.h"

/*
 * What an edge's gap says of its row's distance, besides that the least of them is a lower bound.
 * In the plane, PostGIS measures a polygon to its shell, or else to the one hole that has the
 * point.
 */
typedef enum EdgeKind {
    EDGE_OF_LINE,  /* or a point, or any edge on the sphere: it is an upper bound */
    EDGE_OF_SHELL, /* so is this, for a point that is in no hole */
    EDGE_OF_OTHER  /* a hole or an envelope */
} EdgeKind;

#define SETTLED_ROWS 4

typedef struct Survey Survey;

/* A user embeds this as its first member. */
struct Survey {
    void (*meet)(Survey *survey, uint64_t row, EdgeKind kind, double gap);
    const Estimator *estimator;
    Station station;
    bool is_on_sphere;
    Bounds box;                     /* it may pass over the edges that do not touch this */
    uint64_t settled[SETTLED_ROWS]; /* some rows that it need not meet, each plus 1 */
};

/* All but `meet`, for a point in the chart. */
void survey_init(Survey *survey, const Surface *surface, Vec2 at, Bounds extent);

static inline void survey_settle(Survey *survey, uint64_t row)
{
    survey->settled[row % SETTLED_ROWS] = row + 1;
}

static inline bool survey_has_settled(const Survey *survey, uint64_t row)
{
    return survey->settled[row % SETTLED_ROWS] == row + 1;
}

/* The entry is clipped for `clip`. */
void survey_entry(Survey *survey, Entry entry, const Bounds *clip);

/* Each cell is given by its first listing. */
void survey_cells(Survey *survey, const Sieve *sieve, const RunListing *const *cells, size_t count);

/* The verdict on whether a row with these findings holds the point, for a rule that measures. */
static inline Verdict survey_containment(const Survey *survey, Candidate findings)
{
    const unsigned is_odd = FOUND_DISPUTED | FOUND_COMPOSITE;

    if (findings & FOUND_NEAR)
        return VERDICT_DOUBT;
    if (!survey->is_on_sphere)
        return findings & FOUND_BY_WINDING ? VERDICT_HIT : VERDICT_MISS;
    return !(findings & FOUND_BY_EVEN_ODD) ? VERDICT_MISS
           : (findings & is_odd) == is_odd ? VERDICT_DOUBT
                                           : VERDICT_HIT;
}

/* The most that PostGIS can measure to a row that holds the point. */
static inline double survey_gap_inside(const Survey *survey)
{
    return survey->is_on_sphere ? 2 * survey->station.margin : 0;
}

#endif
