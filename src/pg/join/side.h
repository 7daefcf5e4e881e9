/* A join's side that has the zones. It finds them in indexes, in a stock, or block by block. */
#ifndef PTLOC_PG_JOIN_SIDE_H
#define PTLOC_PG_JOIN_SIDE_H

#include "pg/join/lookup.h"
#include "pg/join/rows.h"
#include "pg/join/tests.h"

static inline void matches_add(Matches *matches, const Candidates *found, uint16 table, Rule rule)
{
    vector_reserve(matches, found->count);
    for (size_t i = 0; i < found->count; i++) {
        Verdict verdict = candidate_verdict(found->items[i], rule);

        matches->items[matches->count] =
            (Match){candidate_row(found->items[i]), 0, table, verdict == VERDICT_DOUBT};
        matches->count += verdict != VERDICT_MISS;
    }
}

typedef struct ZoneSide ZoneSide;

/* Each kind embeds this as its first member. Operations that it has no use for are NULL. */
struct ZoneSide {
    /*
     * Makes the side ready, and returns whether it may have a zone. If the join has only a few
     * points, it gives their lookups, and the side may pass over the zones that are far from all.
     */
    bool (*open)(ZoneSide *side, const Lookup *few, size_t count);

    /* Sets a lookup's root from the keys in the scan tuple, or returns false. */
    bool (*find_group)(ZoneSide *side, uint32 *root);

    /*
     * Takes up to METHOD_BATCH_MAX lookups, from a place in their batch on. Only a block has more.
     * If `may_postpone` is false, they come sorted by their tiles.
     */
    void (*begin)(ZoneSide *side, const Lookup *lookups, size_t first, size_t count,
                  bool may_postpone);

    /* Appends the matches of each place in turn. Returns NONE, or else a tile to wait for. */
    uint32 (*find)(ZoneSide *side, size_t place, Matches *matches);

    /* Starts again, with any new parameters. Without this, the rows are only rewound. */
    void (*rescan)(ZoneSide *side, bool have_parameters_changed);
    void (*close)(ZoneSide *side);

    /*
     * If `begin` sets this, a place needs no call of `find` unless it has NOT_SOLE. Its zone is in
     * the first table.
     */
    const Candidate *soles;

    JoinCommon *join;
    ZoneRows *rows; /* while it is open */
    bool is_open;
};

/* Each takes the join's children after the first. */
ZoneSide *index_side_make(JoinCommon *join, List *children);
ZoneSide *block_side_make(JoinCommon *join, List *children);
ZoneSide *stock_side_make(JoinCommon *join, List *children);

#endif
