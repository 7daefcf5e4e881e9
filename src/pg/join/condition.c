/* PostGIS's functions are known by their symbols, which only a superuser can give to a function. */
#include "pg/join/condition.h"

#include "access/htup_details.h"
#include "catalog/pg_statistic.h"
#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "utils/lsyscache.h"
#include "utils/selfuncs.h"

#include "pg/join/lookup.h"
#include "pg/types/catalog.h"
#include "pg/types/geometry_point.h"
#include "pg/types/shape.h"

/* A point takes 29 to 48 bytes in a row. A pointer to a large shape takes fewer. */
#define POINT_WIDTH_MIN 24
#define POINT_WIDTH_MAX 48

typedef struct Form {
    const char *symbol;
    bool shape_may_be[2]; /* its first or its second argument */
    Rule rule;
    int arguments; /* a third is the distance, and a fourth chooses the spheroid */
} Form;

static const Form CONDITIONS[] = {{"ST_Intersects", {true, true}, RULE_WINDING, 2},
                                  {"contains", {true, false}, RULE_WINDING, 2},
                                  {"covers", {true, false}, RULE_WINDING, 2},
                                  {"within", {false, true}, RULE_WINDING, 2},
                                  {"coveredby", {false, true}, RULE_WINDING, 2},
                                  {"containsproperly", {true, false}, RULE_VALID, 2},
                                  {"LWGEOM_dwithin", {true, true}, RULE_DISTANCE, 3},
                                  {"geography_intersects", {true, true}, RULE_SPHERE, 2},
                                  {"geography_covers", {true, false}, RULE_SPHERE, 2},
                                  {"geography_coveredby", {false, true}, RULE_SPHERE, 2},
                                  {"geography_dwithin", {true, true}, RULE_SPHEROID, 4},
                                  {0}};

static const Form ORDERS[] = {{"ST_Distance", {true, true}, RULE_DISTANCE, 2},
                              {"geography_distance_knn", {true, true}, RULE_SPHERE, 2},
                              {0}};

static const char *postgis_symbol(Oid function)
{
    return function_symbol(function, "postgis");
}

static bool is_among(const char *symbol, const char *const *symbols)
{
    while (*symbols && strcmp(*symbols, symbol) != 0)
        symbols++;
    return *symbols != NULL;
}

static bool is_geometry(const Expr *expr)
{
    return type_is_read_by(getBaseType(exprType((const Node *)expr)), "geometry_in");
}

static int read_covers(const FuncExpr *call, Condition *reading)
{
    for (int i = 0; i < list_length(call->args); i++) {
        if (!type_is_shape(exprType(list_nth(call->args, i))) &&
            (i == 0 || call->args->length == 2))
            return 0;
    }
    reading->shape = linitial(call->args);
    reading->point = list_copy_tail(call->args, 1);
    reading->rule = RULE_EVEN_ODD;
    return !type_is_geography(exprType((Node *)reading->shape));
}

/* A column may declare its SRID, and that may have a spheroid on which ptloc cannot measure. */
static bool is_fit(const Expr *operand, Rule rule)
{
    int32 modifier = exprTypmod((const Node *)operand);
    int32 srid = modifier < 0 ? 0 : modifier >> 8 & 0xFFFFF;

    return rule < RULE_SPHERE ? is_geometry(operand)
                              : type_is_geography(exprType((const Node *)operand)) &&
                                    (srid == 0 || srid_has_usual_spheroid(srid));
}

static int read_call(const Form *form, const char *symbol, List *arguments, RestrictInfo *clause,
                     Condition readings[READINGS_MAX])
{
    int count = 0;

    while (form->symbol && strcmp(symbol, form->symbol) != 0)
        form++;
    if (!form->symbol || list_length(arguments) != form->arguments ||
        !is_fit(linitial(arguments), form->rule) || !is_fit(lsecond(arguments), form->rule))
        return 0;
    const Const *choice = form->rule == RULE_SPHEROID ? lfourth(arguments) : NULL;

    if (choice && (!IsA(choice, Const) || choice->constisnull))
        return 0;
    for (int shape = 0; shape < 2; shape++) {
        if (form->shape_may_be[shape])
            readings[count++] = (Condition){
                clause, list_nth(arguments, shape), list_make1(list_nth(arguments, 1 - shape)),
                choice && !DatumGetBool(choice->constvalue) ? RULE_SPHERE : form->rule,
                form->arguments > 2 ? list_make1(lthird(arguments)) : NIL};
    }
    return count;
}

int condition_readings(RestrictInfo *clause, Condition readings[READINGS_MAX])
{
    const FuncExpr *call = (const FuncExpr *)clause->clause;

    if (likely(!IsA(call, FuncExpr)) || list_length(call->args) < 2 || clause->pseudoconstant)
        return 0;
    const char *symbol = postgis_symbol(call->funcid);
    int count = read_call(CONDITIONS, symbol, call->args, clause, readings);

    if (*symbol == '\0' && strcmp(function_symbol(call->funcid, "ptloc"), "ptloc_covers") == 0) {
        readings[0] = (Condition){.clause = clause};
        count = read_covers(call, readings);
    }
    return count > 0 && !contain_volatile_functions((Node *)clause) ? count : 0;
}

int order_readings(Expr *order, Condition readings[READINGS_MAX])
{
    const OpExpr *call = (const OpExpr *)order;

    if (likely(!IsA(call, OpExpr)) || call->opno < FirstNormalObjectId ||
        contain_volatile_functions((Node *)order))
        return 0;
    int count =
        read_call(ORDERS, postgis_symbol(get_opcode(call->opno)), call->args, NULL, readings);

    for (int i = 0; i < count; i++)
        readings[i].distance = list_make1(order);
    return count;
}

/* Ordering clauses. */

/* Older queries have `a && b` beside the condition. It would fetch the shape for every pair. */
static bool is_implied(const Condition *condition, const Expr *clause)
{
    const OpExpr *call = (const OpExpr *)clause;

    if (!IsA(call, OpExpr) || list_length(call->args) != 2 || condition->rule == RULE_EVEN_ODD ||
        rule_measures(condition->rule) ||
        strcmp(postgis_symbol(get_opcode(call->opno)), "gserialized_overlaps_2d") != 0)
        return false;
    int shape = equal(lsecond(call->args), condition->shape);

    return equal(list_nth(call->args, shape), condition->shape) &&
           equal(list_nth(call->args, 1 - shape), linitial(condition->point));
}

typedef struct RankedClause {
    RestrictInfo *clause;
    Index level;
    Cost cost;
    int place;
} RankedClause;

static int compare_ranks(const void *first, const void *second)
{
    const RankedClause *a = first;
    const RankedClause *b = second;

    return a->level != b->level ? COMPARE(a->level, b->level)
           : a->cost != b->cost ? COMPARE(a->cost, b->cost)
                                : COMPARE(a->place, b->place);
}

/* Those of row-level security come first, and then the cheapest. */
void condition_sort_clauses(PlannerInfo *root, const Condition *condition, List *clauses,
                            List **exprs)
{
    RankedClause *ranked = palloc((size_t)list_length(clauses) * sizeof(RankedClause));
    ExprList side = EXPRS_BEFORE;

    for (int i = 0; i < list_length(clauses); i++) {
        RestrictInfo *clause = list_nth(clauses, i);
        QualCost cost;

        cost_qual_eval_node(&cost, (Node *)clause, root);
        ranked[i] = (RankedClause){clause, clause->security_level, cost.per_tuple, i};
    }
    qsort(ranked, (size_t)list_length(clauses), sizeof(RankedClause), compare_ranks);
    for (int i = 0; i < list_length(clauses); i++) {
        RestrictInfo *clause = ranked[i].clause;
        ExprList own = side;

        if (clause->pseudoconstant)
            continue;
        if (condition && (clause == condition->clause ||
                          (clause->security_level == condition->clause->security_level &&
                           is_implied(condition, clause->clause))))
            own = EXPRS_CONDITION;
        if (condition && clause == condition->clause)
            side = EXPRS_AFTER;
        exprs[own] = lappend(exprs[own], clause->clause);
    }
    pfree(ranked);
}

/* Guessing whether a geometry is a point. */

typedef enum Guess {
    GUESS_OTHER,
    GUESS_UNKNOWN,
    GUESS_POINT
} Guess;

static const char *const MAKE_POINTS[] = {
    "ST_Point",         "ST_PointZ",           "ST_PointM",         "ST_PointZM",
    "LWGEOM_makepoint", "LWGEOM_makepoint3dm", "point_to_geometry", NULL};

static Guess guess_from_statistics(PlannerInfo *root, Node *expr)
{
    VariableStatData column;
    int width = 0;

    examine_variable(root, expr, 0, &column);
    if (HeapTupleIsValid(column.statsTuple))
        width =
            ((const FormData_pg_statistic *)(const void *)GETSTRUCT(column.statsTuple))->stawidth;
    ReleaseVariableStats(column);
    return width <= 0                                             ? GUESS_UNKNOWN
           : width >= POINT_WIDTH_MIN && width <= POINT_WIDTH_MAX ? GUESS_POINT
                                                                  : GUESS_OTHER;
}

static Guess guess(PlannerInfo *root, Node *expr);

static Guess guess_from_call(PlannerInfo *root, const FuncExpr *call)
{
    static const char *const find_points[] = {"centroid",
                                              "pointonsurface",
                                              "LWGEOM_startpoint_linestring",
                                              "LWGEOM_endpoint_linestring",
                                              "LWGEOM_pointn_linestring",
                                              "LWGEOM_closestpoint",
                                              "LWGEOM_line_interpolate_point",
                                              NULL};
    static const char *const make_others[] = {
        "buffer",          "LWGEOM_expand",   "ST_MakeEnvelope", "ST_TileEnvelope",
        "LWGEOM_envelope", "convexhull",      "LWGEOM_makeline", "LWGEOM_makeline_garray",
        "LWGEOM_makepoly", "BOX2D_to_LWGEOM", "BOX3D_to_LWGEOM", NULL};
    const char *symbol = postgis_symbol(call->funcid);

    if (is_among(symbol, MAKE_POINTS) || is_among(symbol, find_points))
        return GUESS_POINT;
    if (is_among(symbol, make_others))
        return GUESS_OTHER;
    return call->args && (is_geometry(linitial(call->args)) ||
                          type_is_geography(exprType(linitial(call->args))))
               ? guess(root, linitial(call->args))
               : GUESS_UNKNOWN;
}

static Guess guess(PlannerInfo *root, Node *expr)
{
    int32 modifier = exprTypmod(expr);
    int32 code = modifier < 0 ? SHAPE_ANY : modifier >> 2 & 0x3F;

    check_stack_depth();
    if (IsA(expr, Const))
        return ((Const *)expr)->constisnull || geometry_as_point(((Const *)expr)->constvalue)
                   ? GUESS_POINT
                   : GUESS_OTHER;
    if (code != SHAPE_ANY)
        return code == SHAPE_POINT ? GUESS_POINT : GUESS_OTHER;
    if (IsA(expr, RelabelType))
        return guess(root, (Node *)((RelabelType *)expr)->arg);
    if (IsA(expr, PlaceHolderVar))
        return guess(root, (Node *)((PlaceHolderVar *)expr)->phexpr);
    return IsA(expr, FuncExpr) ? guess_from_call(root, (FuncExpr *)expr)
                               : guess_from_statistics(root, expr);
}

bool condition_seems_to_have_points(PlannerInfo *root, const Condition *condition)
{
    Guess own =
        condition->rule == RULE_EVEN_ODD ? GUESS_POINT : guess(root, linitial(condition->point));

    /* Zones that are points seldom meet a point, but are often near one. */
    return own == GUESS_POINT ||
           (own == GUESS_UNKNOWN &&
            (condition->distance || guess(root, (Node *)condition->shape) != GUESS_POINT));
}

/* Telling what cannot fail. */

static bool is_harmless_call(const FuncExpr *call)
{
    const char *symbol = postgis_symbol(call->funcid);

    if (call->funcid < FirstNormalObjectId)
        return call->funcresulttype == POINTOID || call->funcresulttype == BOXOID ||
               (call->funcresulttype == FLOAT8OID && call->funcformat != COERCE_EXPLICIT_CALL);
    return is_among(symbol, MAKE_POINTS) ||
           (strcmp(symbol, "LWGEOM_set_srid") == 0 && IsA(lsecond(call->args), Const));
}

bool operands_may_fail(const List *operands)
{
    for (int i = 0; i < list_length(operands); i++) {
        const Node *node = list_nth(operands, i);

        while (IsA(node, RelabelType))
            node = (const Node *)((const RelabelType *)node)->arg;
        if (IsA(node, FuncExpr) ? !is_harmless_call((const FuncExpr *)node) ||
                                      operands_may_fail(((const FuncExpr *)node)->args)
                                : !IsA(node, Var) && !IsA(node, Const) && !IsA(node, Param) &&
                                      !IsA(node, PlaceHolderVar))
            return true;
    }
    return false;
}
