/*
 * Finding the rows of a sifter one at a time, from the nearest on, as PostGIS's <-> has them.
 *
 * The search first tries a few growing rings around the point, which is quickest among many edges.
 * Beyond those it is best first, over tiles and then over the cells of their sieves. It gives each
 * row once its range of distances lies below all that is left. If it does not, it asks for the
 * row's distance.
 */
#ifndef PTLOC_SIEVE_NEAREST_H
#define PTLOC_SIEVE_NEAREST_H

#include "base/hash.h"
#include "sieve/sifter.h"

typedef enum LeadKind {
    LEAD_RING, /* all that lies beyond the last ring */
    LEAD_TILE,
    LEAD_CELL,
    LEAD_ROW,
    LEAD_MEASURED_ROW
} LeadKind;

/* Something that the search has yet to look at, with bounds on its distance. */
typedef struct Lead {
    double least; /* nothing in it is nearer */
    LeadKind kind;
    uint32_t tile;
    union {
        struct {
            uint64_t row;
            double most;
        };
        SieveCell cell;
        uint32_t scans; /* of a tile */
    };
} Lead;

/* It must start zeroed, and may be used for any number of searches. */
typedef struct Nearest {
    Survey survey;
    Sifter *sifter;
    Range ring;        /* the gaps that are wanted now */
    double ring_share; /* of its cell's diagonal, which the first ring reaches */
    VECTOR(Lead) heap;
    VECTOR(Lead) met; /* rows on their way to the heap */
    PairTable seen;   /* the rows that have been given, or asked about */
    PairTable barred; /* a word for 32 rows, with a bit on each that is not barred */
    Candidates found;
} Nearest;

/* The lookup is of a point. The sifter must keep its sieves, and never put a tile off. */
void nearest_begin(Nearest *search, Sifter *sifter, const Lookup *lookup);

/*
 * Gives the next row as a hit, or VERDICT_MISS at the end. A row in doubt comes again only if
 * nearest_measure is called for it.
 */
Verdict nearest_next(Nearest *search, uint64_t *row);

void nearest_measure(Nearest *search, uint64_t row, double distance);

/* Keeps a row that has been given out of all later searches, until `barred` is freed. */
void nearest_bar(Nearest *search, uint64_t row);

/* What the present search takes. */
static inline size_t nearest_bytes(const Nearest *search)
{
    return vector_bytes(&search->heap) + vector_bytes(&search->seen.slots);
}

void nearest_free(Nearest *search);

#endif
