/* The usual forms of a point are read in place, and all else as a shape. */
#include "pg/join/lookup.h"

#include "catalog/pg_type.h"
#include "executor/executor.h"
#include "nodes/nodeFuncs.h"
#include "utils/geo_decls.h"
#include "utils/lsyscache.h"

#include "pg/server/soft_errors.h"
#include "pg/types/catalog.h"
#include "pg/types/geometry_point.h"

void operand_init(Operand *operand, PlanState *node, ExprList which, Rule rule)
{
    List *exprs = plan_exprs(node->plan, which);
    Oid type = getBaseType(exprType(linitial(exprs)));

    *operand = (Operand){.rule = rule, .context = node->ps_ExprContext};
    operand->form = list_length(exprs) == 2                ? FORM_COORDINATES
                    : type == POINTOID                     ? FORM_POINT
                    : type_is_read_by(type, "geometry_in") ? FORM_GEOMETRY
                                                           : FORM_SHAPE;
    for (int i = 0; i < list_length(exprs); i++)
        operand->values[i] = ExecInitExpr(list_nth(exprs, i), node);
    if (operand->form != FORM_COORDINATES)
        shape_reader_init(&operand->shapes, type, CurrentMemoryContext);
    layer_allocate(&operand->layer);
}

static void read_value(void *context)
{
    Operand *operand = context;

    operand->shapes.read(&operand->shapes, operand->value, &operand->layer);
}

/* Reads a value into the layer, and returns whether that has worked. */
static bool read_layer(Operand *operand, Datum value)
{
    MemoryContext caller = MemoryContextSwitchTo(operand->context->ecxt_per_tuple_memory);

    operand->value = value;
    layer_clear(&operand->layer);
    bool is_read = catch_input_error(read_value, operand) == NULL;

    MemoryContextSwitchTo(caller);
    return is_read;
}

static inline void look_for_point(const Operand *operand, Vec2 at, int32 srid, Lookup *lookup)
{
    if (likely(is_ordinary_point(at)))
        *lookup = (Lookup){{at, at}, 0, srid, LOOKUP_POINT};
    else if (isnan(at.x) || isnan(at.y) || (operand->rule == RULE_EVEN_ODD && !is_finite_point(at)))
        *lookup = (Lookup){0};
    else
        *lookup = (Lookup){envelope_around((Bounds){at, at}), 0, srid, LOOKUP_BOX};
}

NEVER_INLINE void look_for_shape(Operand *operand, Datum value, Lookup *lookup)
{
    const Layer *layer = &operand->layer;
    bool is_read = read_layer(operand, value);
    bool is_point = layer->parts.count == 1 && layer->parts.items[0].kind == PART_POINT;

    if (is_read && layer->parts.count == 0)
        *lookup = (Lookup){0};
    else if (!is_read || (!is_point && operand->rule == RULE_EVEN_ODD))
        *lookup = (Lookup){FINITE_BOUNDS, 0, 0, LOOKUP_BOX};
    else if (is_point && row_is_regular(layer) && !layer->row_is_composite)
        look_for_point(operand, layer->points.rounded.items[0], layer->row_srid, lookup);
    else
        *lookup = (Lookup){row_envelope(layer), 0, layer->row_srid, LOOKUP_BOX};
}

void operand_lookup(Operand *point, Lookup *lookup)
{
    bool is_null;
    Datum value = ExecEvalExprSwitchContext(point->values[0], point->context, &is_null);
    Datum y = !is_null && point->form == FORM_COORDINATES
                  ? ExecEvalExprSwitchContext(point->values[1], point->context, &is_null)
                  : 0;
    const GeometryPoint *plain =
        !is_null && point->form == FORM_GEOMETRY ? geometry_as_point(value) : NULL;

    if (plain)
        look_for_point(point, (Vec2){plain->x, plain->y}, geometry_srid(plain->srid), lookup);
    else if (is_null)
        *lookup = (Lookup){0};
    else if (point->form == FORM_POINT)
        look_for_point(point, (Vec2){DatumGetPointP(value)->x, DatumGetPointP(value)->y}, 0,
                       lookup);
    else if (point->form == FORM_COORDINATES)
        look_for_point(point, (Vec2){DatumGetFloat8(value), DatumGetFloat8(y)}, 0, lookup);
    else
        look_for_shape(point, value, lookup);
}

bool operand_add_zone(Operand *shape, uint64 row, Bag *bag)
{
    const Layer *layer = &shape->layer;
    bool is_null;
    Datum value = ExecEvalExprSwitchContext(shape->values[0], shape->context, &is_null);

    if (is_null)
        return false;
    bool is_read = read_layer(shape, value);
    Trait trait = trait_of(layer->row_srid, false);

    if (is_read && layer->parts.count == 0)
        return false;
    if (is_read && row_is_regular(layer)) {
        vector_push(&bag->rows, (BagRow){row, trait, regular_row_flags(layer)});
        bag_add_layer(bag, layer);
    } else {
        bag_add_envelope(bag, row, trait, is_read ? row_envelope(layer) : FINITE_BOUNDS);
    }
    return true;
}
