/* One way of reading a join as points against zones, between join_offer.c and join_path.c. */
#ifndef PTLOC_PG_JOIN_JOIN_OFFER_H
#define PTLOC_PG_JOIN_JOIN_OFFER_H

#include "pg/join/paths.h"

typedef struct Offer {
    PlannerInfo *root;
    RelOptInfo *joined;
    RelOptInfo *points;
    RelOptInfo *zones;
    List *clauses;
    JoinPlanning planning;
    bool has_points;
    bool is_guarded; /* by a condition on both sides that is tested first, other than a key's */
    List *indexes;
    double overlap; /* the greatest of those */
} Offer;

/* Moves the conditions on one side alone into a gate, where they are tested once for each row. */
void offer_take_gate(const Offer *offer, JoinPlanning *planning, ExprList gate,
                     const RelOptInfo *rel);

/* Adds the paths for the best source of zones, if that beats a nested loop. */
void offer_add_paths(const Offer *offer);

#endif
