/*
 * A sifter finds a join's candidates in a tiled layer. Its host, an index or a heap of rows, gives
 * it tiles as it meets them, each either as a sieve or as entries to scan.
 *
 * A layer may consist of several groups, each with a tiling of its own under a root.
 */
#ifndef PTLOC_SIEVE_SIFTER_H
#define PTLOC_SIEVE_SIFTER_H

#include "index/method.h"
#include "sieve/survey.h"
#include "tiles/tiling.h"

typedef enum LookupKind {
    LOOKUP_NOTHING,
    LOOKUP_POINT, /* an ordinary one */
    LOOKUP_BOX    /* around any other shape; all that may meet it is FOUND_NEAR */
} LookupKind;

typedef struct Lookup {
    Bounds box; /* in the chart */
    uint32_t root;
    int32_t srid; /* for the host */
    LookupKind kind;

    /* For a rule that measures. */
    bool is_rough; /* what lies within the distance is only in doubt */
    double distance;
} Lookup;

/* One visit to one tile, by a lookup or else by a survey. */
typedef struct Sifting {
    const Lookup *lookup;
    Survey *survey;
    uint32_t root;
    Bounds box;  /* only entries that meet this can matter */
    Bounds clip; /* the tile's clip_box */
    Candidates *found;
} Sifting;

void sift_entry(const Sifting *sifting, Entry entry);

typedef enum SiftOutcome {
    SIFT_SCANNED, /* the host has called sift_entry for each entry that meets the box */
    SIFT_AGAIN,   /* it has divided the tile, or given it a sieve, or found it changed */
    SIFT_LATER    /* it has no room for the tile now */
} SiftOutcome;

typedef struct Sifter Sifter;

/* What a batch reads of a tile. */
typedef struct SiftedTile {
    const Sieve *sieve; /* or NULL */
    Range inner;        /* a point with its x strictly between these is near no other tile */
} SiftedTile;

/* A host embeds this as its first member, and sets `open` after sifter_init. */
struct Sifter {
    SiftOutcome (*open)(Sifter *sifter, uint32_t tile, const Sifting *sifting);
    Surface surface;
    Tiling tiling;
    VECTOR(SiftedTile) tiles;
    Bounds extent;
    Bounds dense;  /* the extent, but for any poles */
    double margin; /* NEAR_SHARE of the widest edge, or more */
    double asked;  /* how many lookups it has been given */
    bool has_groups;
    uint32_t postponed; /* the tile that last gave SIFT_LATER */

    /* The tiles of the batch's points, and their cells where those are known. */
    uint32_t homes[METHOD_BATCH_MAX];
    const Sieve *sieves[METHOD_BATCH_MAX];
    const RunListing *cells[METHOD_BATCH_MAX];
    Candidate soles[METHOD_BATCH_MAX]; /* as sieve_find_soles gives them, or sieve/within.h */
};

/* It starts with one group, whose root is tile 0. Each of its vectors gets its first block now. */
void sifter_init(Sifter *sifter, const Surface *surface);

/* Returns the root of a further group. */
uint32_t sifter_add_group(Sifter *sifter);

/* Sets bounds that hold all entries. This must come before the first lookup. */
void sifter_set_extent(Sifter *sifter, Bounds extent);

/* As tiling_divide. */
uint32_t sifter_divide(Sifter *sifter, uint32_t tile, Axis axis, double split);

/* Fills an empty `sieve` from the entries of a tile. */
void sifter_build(const Sifter *sifter, uint32_t tile, const Bytes *entries, Bytes *sieve);

/* Gives a tile a sieve, which must last until sifter_release. NULL says that the tile is empty. */
void sifter_hold(Sifter *sifter, uint32_t tile, const Sieve *sieve);
void sifter_release(Sifter *sifter, uint32_t tile);

/*
 * The first step sets the `homes` and `sieves` of a batch, and the second its `cells` and `soles`.
 */
void sifter_find_homes(Sifter *sifter, const Lookup *lookups, size_t count);
void sifter_find_cells(Sifter *sifter, const Lookup *lookups, size_t count);

/* Starts on a batch of up to METHOD_BATCH_MAX lookups. */
static inline void sifter_begin(Sifter *sifter, const Lookup *lookups, size_t count)
{
    sifter_find_homes(sifter, lookups, count);
    sifter_find_cells(sifter, lookups, count);
}

/* Sets the candidates of any lookup, by ascending rows. Returns false if it has met SIFT_LATER. */
bool sifter_find_alone(Sifter *sifter, const Lookup *lookup, Candidates *found);

/* The same for the lookup at a place in the batch. */
static inline bool sifter_find(Sifter *sifter, const Lookup *lookup, size_t place,
                               Candidates *found)
{
    found->count = 0;
    if (LIKELY(sifter->soles[place] != NOT_SOLE)) {
        vector_push(found, sifter->soles[place]);
        found->count = sifter->soles[place] != 0;
    } else if (sifter->sieves[place]) {
        sieve_read(sifter->sieves[place], sifter->cells[place], &lookup->box.least, found);
    } else {
        return sifter_find_alone(sifter, lookup, found);
    }
    return true;
}

/*
 * Gives a survey from a place in the batch the box around a gap. Returns false unless all of that
 * lies in the tile of the place.
 */
static inline bool sifter_confine(const Sifter *sifter, size_t place, Survey *survey, double gap)
{
    const Bounds *region = &sifter->tiling.regions.items[sifter->homes[place]];
    Bounds boxes[STATION_BOXES_MAX];

    if (survey->estimator->boxes_within(&survey->station, gap, boxes) != 1)
        return false;
    survey->box = boxes[0];
    return (boxes->least.x >= region->least.x) & (boxes->least.y >= region->least.y) &
           (boxes->most.x < region->most.x) & (boxes->most.y < region->most.y);
}

/* Has a survey meet at least the edges that touch a box. Returns false if it has met SIFT_LATER. */
bool sifter_survey(Sifter *sifter, uint32_t root, Bounds box, Survey *survey);

/* The same in one tile without a sieve, under the first root. */
SiftOutcome sifter_ask_host(Sifter *sifter, uint32_t tile, Bounds box, Survey *survey);

void sifter_free(Sifter *sifter);

#endif
