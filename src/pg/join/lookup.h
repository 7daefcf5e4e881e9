/*
 * Reading the operands of a condition. That never fails on bad input. What cannot be read may meet
 * anything, and the condition itself raises the error if it comes to that.
 */
#ifndef PTLOC_PG_JOIN_LOOKUP_H
#define PTLOC_PG_JOIN_LOOKUP_H

#include "pg/join/plan.h"

#include "nodes/execnodes.h"

#include "pg/types/shape.h"
#include "sieve/sifter.h"

typedef enum OperandForm {
    FORM_SHAPE,
    FORM_GEOMETRY,
    FORM_POINT,
    FORM_COORDINATES
} OperandForm;

typedef struct Operand {
    OperandForm form;
    Rule rule;
    ExprContext *context;
    ExprState *values[2];
    ShapeReader shapes;
    Layer layer;
    Datum value; /* the one that is being read */
} Operand;

/* `which` is EXPRS_POINT or EXPRS_SHAPE. What reading it allocates goes with the node's tuple. */
void operand_init(Operand *operand, PlanState *node, ExprList which, Rule rule);

void operand_lookup(Operand *point, Lookup *lookup);

/* Adds a zone to a bag as a join needs it, or returns false if it is NULL or empty. */
bool operand_add_zone(Operand *shape, uint64 row, Bag *bag);

/* Whether a condition refuses a pair with these SRIDs. */
static inline bool srids_clash(Rule rule, int32 a, int32 b)
{
    return a != b && (rule != RULE_EVEN_ODD || (a != 0 && b != 0));
}

/* A lookup that finds the zones of other SRIDs on which the plan without ptloc would fail. */
static inline Lookup lookup_for_clash(const Lookup *lookup, const PlanSettings *settings)
{
    return (Lookup){settings->has_box_index ? lookup->box : FINITE_BOUNDS, lookup->root,
                    lookup->srid, lookup->kind == LOOKUP_NOTHING ? LOOKUP_NOTHING : LOOKUP_BOX};
}

#endif
