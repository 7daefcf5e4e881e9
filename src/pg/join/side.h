/* The side of a join that has the zones: either the tables of some indexes, or a stock. */
#ifndef PTLOC_PG_JOIN_SIDE_H
#define PTLOC_PG_JOIN_SIDE_H

#include "pg/join/lookup.h"
#include "pg/join/packed_row.h"
#include "pg/join/tests.h"

/* What all parts of a running join know. */
typedef struct JoinCommon {
    PlanState *node;
    PlanSettings settings;
    Counts counts;
    size_t budget; /* for all that it keeps */
    TupleTableSlot *pair;
} JoinCommon;

/* A zone that a point may meet. */
typedef struct Match {
    uint64 row;
    uint32 table; /* among the side's */
    bool is_in_doubt;
} Match;

typedef VECTOR(Match) Matches;

static inline uint64 match_key(Match match)
{
    return (uint64)match.table << 48 | match.row;
}

static inline void matches_add(Matches *matches, const Candidates *found, uint32 table, Rule rule)
{
    vector_reserve(matches, found->count);
    for (size_t i = 0; i < found->count; i++) {
        Verdict verdict = candidate_verdict(found->items[i], rule);

        matches->items[matches->count] =
            (Match){candidate_row(found->items[i]), table, verdict == VERDICT_DOUBT};
        matches->count += verdict != VERDICT_MISS;
    }
}

typedef struct ZoneSide ZoneSide;

/* A side embeds this as its first member. */
struct ZoneSide {
    /*
     * Makes the side ready, and returns whether it may have a zone. If the join has only a few
     * points, it gives their lookups, and the side may pass over the zones that are far from all.
     */
    bool (*open)(ZoneSide *side, const Lookup *few, size_t count);

    /* Sets a lookup's root from the keys in the scan tuple, or returns false. It may be NULL. */
    bool (*find_group)(ZoneSide *side, uint32 *root);

    /* As sifter_begin. If `may_postpone` is false, the lookups come sorted by their tiles. */
    void (*begin)(ZoneSide *side, const Lookup *lookups, size_t count, bool may_postpone);

    /* Appends the matches of a lookup and returns NONE, or else returns a tile to wait for. */
    uint32 (*find)(ZoneSide *side, const Lookup *lookup, size_t place, Matches *matches);

    /* Starts to bring the rows of some matches into the processor's cache. */
    void (*prefetch)(ZoneSide *side, const Matches *matches);

    /*
     * Puts a zone's kept columns into the scan tuple, unless it fails its table's filters. It also
     * makes the match name the row as `next` does.
     */
    bool (*fetch)(ZoneSide *side, Match *match);

    /* Adds the other columns, given the match as it was found. */
    void (*fetch_rest)(ZoneSide *side, Match match);

    /* Fetches all zones in turn. */
    bool (*next)(ZoneSide *side, Match *match);

    /* Starts again, with any parameters that have changed. */
    void (*rescan)(ZoneSide *side, bool have_parameters_changed);
    void (*close)(ZoneSide *side);

    JoinCommon *join;
    RowForm kept;
    RowForm rest;
    bool is_open;
};

/* Each takes the children after the first. The zones' columns start at `offset` in the scan tuple.
 */
ZoneSide *index_side_make(JoinCommon *join, List *children, int offset);
ZoneSide *stock_side_make(JoinCommon *join, PlanState *child, int offset);

/* Sets the last fields. */
void side_init(ZoneSide *side, JoinCommon *join, int offset);

/* The hash of a side's keys. */
typedef struct Keys {
    int count;
    ExprState **values;
    FmgrInfo *functions;
    const List *collations;
} Keys;

Keys keys_make(PlanState *node, ExprList which);

/* Returns false if a key is NULL, and so equal to none. */
bool keys_hash(const Keys *keys, ExprContext *context, uint32 *hash);

#endif
