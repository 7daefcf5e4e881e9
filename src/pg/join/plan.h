/*
 * What the planner hands to the two nodes, "ptloc join" and "ptloc scan".
 *
 * A join's first child gives the points. Its zones come from a second child of any kind, or from
 * one ptloc scan for each table. The join drives such scans: it finds rows by their TIDs, and has
 * the scans fetch and filter each. A scan that is not driven has an index and a condition of its
 * own, or else an order, with one point for each time that it is run.
 */
#ifndef PTLOC_PG_JOIN_PLAN_H
#define PTLOC_PG_JOIN_PLAN_H

#include "pg/server/compat.h"

#include "nodes/extensible.h"

#include "sieve/findings.h"

/* The kinds of join, with the points on the left. */
typedef enum JoinKind {
    KIND_INNER,
    KIND_LEFT,
    KIND_SEMI,
    KIND_ANTI,
    KIND_RIGHT,
    KIND_RIGHT_SEMI,
    KIND_RIGHT_ANTI
} JoinKind;

static inline bool kind_keeps_lone_points(JoinKind kind)
{
    return kind == KIND_LEFT || kind == KIND_ANTI;
}

static inline bool kind_keeps_lone_zones(JoinKind kind)
{
    return kind == KIND_RIGHT || kind == KIND_RIGHT_ANTI;
}

/* Such a join must remember which zones have met a point, and so cannot be shared among workers. */
static inline bool kind_tracks_zones(JoinKind kind)
{
    return kind >= KIND_RIGHT;
}

typedef enum ZoneSource {
    SOURCE_INDEXES,
    SOURCE_PLAN,  /* any plan, whose rows are copied */
    SOURCE_TABLE, /* one table, in which the columns stay that only a pair in doubt needs */
    SOURCE_BLOCKS /* one table, which is read again for each block of points */
} ZoneSource;

/* A block takes this share of the join's memory, with so many bytes for a point besides its row. */
#define BLOCK_SHARE 0.75
#define BLOCK_BYTES_PER_POINT 33

typedef struct PlanSettings {
    Rule rule;
    bool has_box_index; /* PostGIS's own plan could ask an index, and so pass over other SRIDs */

    /* For a scan. */
    Oid index;
    bool is_driven;
    bool is_ordered;      /* by the distance from its point */
    bool spares_distance; /* nothing above the scan reads that */

    /* For a join. */
    JoinKind kind;
    ZoneSource source;
    bool point_may_fail;
    bool zones_have_distances;  /* if not, a condition's distance is evaluated with the point */
    bool zones_have_parameters; /* in their shape, keys or gate */
} PlanSettings;

/* The lists in a node's custom_exprs. A scan has the first five. */
typedef enum ExprList {
    EXPRS_BEFORE,    /* the conditions that PostGIS's plan would test before the spatial one */
    EXPRS_CONDITION, /* that one, and those that it implies; only a pair in doubt needs these */
    EXPRS_AFTER,
    EXPRS_POINT,    /* one expression, or two coordinates */
    EXPRS_DISTANCE, /* that of ST_DWithin, or the one by which a scan is ordered */
    EXPRS_SHAPE,
    EXPRS_POINT_GATE, /* conditions of an outer join on one side alone */
    EXPRS_ZONE_GATE,
    EXPRS_POINT_KEYS, /* the operands of equalities, which are also among the first or third list */
    EXPRS_ZONE_KEYS,
    EXPRS_FILTER, /* conditions on the result of an outer join */
    EXPR_LISTS
} ExprList;

/* The items of a node's custom_private. A scan has the first. */
typedef enum PlanItem {
    ITEM_SETTINGS,
    ITEM_KEPT_COLUMNS, /* the zones' columns that a pair needs although it is not in doubt */
    ITEM_KEY_OPERATORS,
    ITEM_KEY_COLLATIONS
} PlanItem;

static inline List *plan_exprs(const Plan *plan, ExprList which)
{
    return list_nth(((const CustomScan *)plan)->custom_exprs, (int)which);
}

static inline void *plan_item(const Plan *plan, PlanItem which)
{
    return list_nth(((const CustomScan *)plan)->custom_private, (int)which);
}

/* Settings travel as a constant, which the server can copy and send to workers. */
Const *settings_to_node(const PlanSettings *settings);
PlanSettings settings_of_node(const Const *node);

extern const CustomScanMethods JOIN_PLAN_METHODS;
extern const CustomScanMethods SCAN_PLAN_METHODS;

#endif
