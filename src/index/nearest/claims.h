/*
 * Finding the nearest zone in doubles. Each element that may be the nearest makes a claim for its
 * zone. If all those claims are for one zone, nothing needs to be measured.
 */
#ifndef PTLOC_INDEX_NEAREST_CLAIMS_H
#define PTLOC_INDEX_NEAREST_CLAIMS_H

#include "index/nearest/descent.h"

typedef struct Claim {
    double least; /* the least remoteness that the zone may have */
    int64_t rank;
} Claim;

typedef struct Claims {
    Claim first;  /* the least remote */
    double rival; /* no other zone is less remote than this */
} Claims;

#define NO_CLAIMS ((Claims){{HUGE_VAL, 0}, HUGE_VAL})

/* Notes an element of the open coast. Its ends may have lower zones than it has itself. */
static inline void claims_note(Claims *claims, const Coasts *coasts, Element element, double least,
                               Foot foot)
{
    Span span = element_span(&coasts->subdivision->arrangement.dcel, element);
    Cell cell = foot == FOOT_FROM ? vertex_cell(span.from)
                : foot == FOOT_TO ? vertex_cell(span.to)
                                  : element_cell(element);
    Claim claim = {least, coasts_rank(coasts, element, cell)};

    if (foot == FOOT_UNKNOWN &&
        (coasts_rank(coasts, element, vertex_cell(span.from)) != claim.rank ||
         coasts_rank(coasts, element, vertex_cell(span.to)) != claim.rank))
        claims->rival = MINIMUM(claims->rival, least);
    if (claim.rank != claims->first.rank)
        claims->rival = MINIMUM(claims->rival, MAXIMUM(least, claims->first.least));
    if (least < claims->first.least)
        claims->first = claim;
}

/* Whether any zone may be within a bound. */
static inline bool claims_reach(const Claims *claims, double bound)
{
    return claims->first.least <= bound && claims->first.least < HUGE_VAL;
}

#endif
