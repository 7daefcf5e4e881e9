/* Where a join gets the columns of its zones: from their tables, or from copies in spools. */
#ifndef PTLOC_PG_JOIN_ROWS_H
#define PTLOC_PG_JOIN_ROWS_H

#include "pg/join/packed_row.h"
#include "pg/join/team.h"

/* What all parts of a running join know. */
typedef struct JoinCommon {
    PlanState *node;
    PlanSettings settings;
    Counts counts;
    size_t budget; /* for all that it keeps */
    Team *team;    /* while it runs in parallel */

    /* The scan tuple has the point's columns and then the zone's. */
    TupleTableSlot *pair;
    RowForm point_columns;
    RowForm kept_columns;
    RowForm other_columns; /* those that only a pair in doubt needs */
} JoinCommon;

/* Puts all the columns of a child's zone into the scan tuple, if there is one. */
static inline bool join_borrow_zone(const JoinCommon *join, TupleTableSlot *zone)
{
    if (TupIsNull(zone))
        return false;
    row_borrow(&join->kept_columns, zone, join->pair);
    row_borrow(&join->other_columns, zone, join->pair);
    return true;
}

/* A zone that a point may meet. */
typedef struct Match {
    uint64 row;
    uint32 copy;  /* for table_rows_copy, or 0 */
    uint16 table; /* among the join's */
    bool is_in_doubt;
} Match;

typedef VECTOR(Match) Matches;

static inline uint64 match_key(Match match)
{
    return (uint64)match.table << 48 | match.row;
}

typedef struct ZoneRows ZoneRows;

/* Each kind embeds this as its first member. Columns go into the scan tuple, which borrows them. */
struct ZoneRows {
    /* Starts to bring the rows of some matches into the processor's cache. */
    void (*prefetch)(ZoneRows *rows, const Matches *matches);

    /*
     * Gets a zone's kept columns, unless it fails its table's filters. It also makes the match name
     * the row as `next` does.
     */
    bool (*fetch)(ZoneRows *rows, Match *match);

    /* Then gets the others, given the match as it was found. */
    void (*fetch_others)(ZoneRows *rows, Match match);

    /* Gets the kept columns of each zone in turn. Those in tables come with all their columns. */
    bool (*next)(ZoneRows *rows, Match *match);

    /* Makes `next` start again, with any parameters that have changed. */
    void (*rewind)(ZoneRows *rows);

    JoinCommon *join;
};

/* The children are ptloc scans. */
ZoneRows *table_rows_make(JoinCommon *join, List *children);

/*
 * Copies the kept columns of the row that `next` has given, unless the copies have so many bytes.
 * Fetching that match then takes the copy, until those are forgotten.
 */
void table_rows_copy(ZoneRows *rows, Match *match, size_t limit);
void table_rows_forget_copies(ZoneRows *rows);

/*
 * These last as long as the current memory context. If they come from a table's rows, only their
 * kept columns are copied.
 */
ZoneRows *spooled_rows_make(JoinCommon *join, ZoneRows *table);

/* The number that the next row will have. */
uint64 spooled_rows_count(const ZoneRows *rows);

/*
 * Adds the zone in the scan tuple, with its number in the table if there is one. One that meets no
 * point needs only its kept columns.
 */
void spooled_rows_add(ZoneRows *rows, uint64 in_table, bool may_meet);

/* Calls spool_publish, spool_subscribe or spool_close for each spool. */
struct Spool;
void spooled_rows_apply(ZoneRows *rows, void (*step)(struct Spool *spool));

#endif
