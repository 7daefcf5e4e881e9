/*
 * The side of a join that has the points. It reads them in batches, whose cache misses overlap.
 * Those that the other side puts off are sorted by their tiles, and come after all others.
 */
#ifndef PTLOC_PG_JOIN_POINTS_H
#define PTLOC_PG_JOIN_POINTS_H

#include "pg/join/side.h"

#include "utils/tuplesort.h"

typedef struct PointSide {
    JoinCommon *join;
    PlanState *child;
    ZoneSide *zones;
    RowForm form;
    ExprState *gate;
    Operand point;
    bool has_zones;
    bool is_exhausted; /* the child, that is */

    Tuplesortstate *postponed; /* or NULL */
    bool is_sorted;
    TupleTableSlot *unsorted_slot;
    TupleTableSlot *sorted_slot;

    /* The batch. */
    size_t wanted;
    size_t count;
    size_t next;
    Bytes rows;
    size_t starts[METHOD_BATCH_MAX];
    Lookup lookups[METHOD_BATCH_MAX];
} PointSide;

void point_side_init(PointSide *side, JoinCommon *join, PlanState *child, ZoneSide *zones);

/* Puts the next point's columns into the scan tuple and sets its matches, or returns false. */
bool point_side_next(PointSide *side, Matches *matches);

/* Forgets all points. The caller runs the child again. */
void point_side_reset(PointSide *side);

#endif
