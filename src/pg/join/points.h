/*
 * The side of a join that has the points. It reads them in batches, whose cache misses overlap.
 *
 * A point is put off if the other side has no room for its tile, or if it has a pair in doubt and
 * those are many. Such points come after all others, sorted by their tiles or zones.
 */
#ifndef PTLOC_PG_JOIN_POINTS_H
#define PTLOC_PG_JOIN_POINTS_H

#include "pg/join/side.h"

#include "utils/tuplesort.h"

typedef struct MatchedPoint {
    size_t start; /* of its row */
    size_t first_match;
    size_t end_match;
} MatchedPoint;

typedef struct PointSide {
    JoinCommon *join;
    PlanState *child;
    ZoneSide *zones;
    ExprState *gate;
    Operand point;
    int plain_column; /* if a lookup needs only one geometry of the child, or else -1 */
    bool has_zones;
    bool is_exhausted; /* the child, that is */

    uint64 rechecks_allowed;   /* from that count on, points with pairs in doubt are put off */
    Tuplesortstate *postponed; /* or NULL */
    bool is_sorted;
    TupleTableSlot *unsorted_slot;
    TupleTableSlot *sorted_slot;

    /* The batch. */
    size_t wanted;
    size_t count;
    size_t next;
    size_t next_start; /* of that point's row */
    Bytes rows;
    Lookup lookups[METHOD_BATCH_MAX];

    /* Those of its points whose matches have been found, and that are not postponed. */
    Matches matches;
    MatchedPoint matched[METHOD_BATCH_MAX];
    size_t matched_count;
    size_t next_matched;
} PointSide;

void point_side_init(PointSide *side, JoinCommon *join, PlanState *child, ZoneSide *zones);

/* Finds the matches of some more points, or returns false if there are none. */
bool point_side_match(PointSide *side);

/* Puts the next point's columns into the scan tuple, or returns NULL. */
static inline const MatchedPoint *point_side_next(PointSide *side)
{
    if (unlikely(side->next_matched == side->matched_count) && !point_side_match(side))
        return NULL;
    const MatchedPoint *point = &side->matched[side->next_matched++];

    row_unpack(&side->join->point_columns, row_at(&side->rows, point->start), side->join->pair);
    return point;
}

/* Forgets all points. The caller runs the child again. */
void point_side_reset(PointSide *side);

#endif
