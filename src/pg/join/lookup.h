/*
 * Reading the operands of a condition. That never fails on bad input. What cannot be read may meet
 * anything, and the condition itself raises the error if it comes to that.
 */
#ifndef PTLOC_PG_JOIN_LOOKUP_H
#define PTLOC_PG_JOIN_LOOKUP_H

#include "pg/join/plan.h"

#include "nodes/execnodes.h"

#include "pg/types/geometry_point.h"
#include "pg/types/shape.h"
#include "sieve/within.h"

typedef enum OperandForm {
    FORM_SHAPE,
    FORM_GEOMETRY,
    FORM_POINT,
    FORM_COORDINATES
} OperandForm;

typedef struct Operand {
    OperandForm form;
    Rule rule;
    bool has_box_index;
    ExprContext *context;
    ExprState *values[2];
    ExprState *distance; /* if the condition has one, and it goes with this operand */
    ShapeReader shapes;
    Layer layer;
    Datum value; /* the one that is being read */
} Operand;

/* `which` is EXPRS_POINT or EXPRS_SHAPE. What reading it allocates goes with the node's tuple. */
void operand_init(Operand *operand, PlanState *node, ExprList which, const PlanSettings *settings);

void operand_lookup(Operand *point, Lookup *lookup);

/* The same from the operand's value, if that is a usual point in the plane. It takes no call. */
static inline bool geometry_lookup(Datum value, Lookup *lookup)
{
    const GeometryPoint *plain = geometry_as_point(value);
    Vec2 at;

    if (unlikely(!plain))
        return false;
    memcpy(&at, (const char *)plain + offsetof(GeometryPoint, x), sizeof(at));
    *lookup = (Lookup){{at, at}, .srid = geometry_srid(plain->srid), .kind = LOOKUP_POINT};
    return is_ordinary_point(at);
}

/*
 * Adds a zone to a bag as a join needs it, or returns false if it can meet nothing. If it has a
 * distance, the code for that is put after its number.
 */
bool operand_add_zone(Operand *shape, uint64 row, Bag *bag);

/* Whether a condition refuses a pair with these SRIDs. */
static inline bool srids_clash(Rule rule, int32 a, int32 b)
{
    return a != b && (rule != RULE_EVEN_ODD || (a != 0 && b != 0));
}

/* Whether a geography with that SRID lies on WGS 84, or on GRS 80, which is as good as the same. */
bool srid_has_usual_spheroid(int32 srid);

/* A lookup that finds the zones of other SRIDs on which the plan without ptloc would fail. */
static inline Lookup lookup_for_clash(const Lookup *lookup, const PlanSettings *settings)
{
    Lookup own = *lookup;

    own.is_rough = true;
    if (!settings->has_box_index)
        own.box = FINITE_BOUNDS;
    if (own.kind == LOOKUP_POINT && !(settings->has_box_index && rule_measures(settings->rule)))
        own.kind = LOOKUP_BOX;
    return own;
}

#endif
