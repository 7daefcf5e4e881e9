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

/* Reads the value into the layer, and returns whether that has worked. */
static bool read_layer(Operand *operand)
{
    MemoryContext caller = MemoryContextSwitchTo(operand->context->ecxt_per_tuple_memory);

    layer_clear(&operand->layer);
    bool is_read = catch_input_error(read_value, operand) == NULL;

    MemoryContextSwitchTo(caller);
    return is_read;
}

static inline Lookup lookup_of_point(Vec2 at, int32 srid, Rule rule)
{
    if (likely(is_ordinary_point(at)))
        return (Lookup){{at, at}, 0, srid, LOOKUP_POINT};
    if (isnan(at.x) || isnan(at.y) || (rule == RULE_EVEN_ODD && !is_finite_point(at)))
        return (Lookup){0};
    return (Lookup){envelope_around((Bounds){at, at}), 0, srid, LOOKUP_BOX};
}

NEVER_INLINE Lookup lookup_of_shape(Operand *operand)
{
    const Layer *layer = &operand->layer;
    Lookup anywhere = {FINITE_BOUNDS, 0, 0, LOOKUP_BOX};

    if (!read_layer(operand))
        return anywhere;
    if (layer->parts.count == 0)
        return (Lookup){0};
    bool is_point = layer->parts.count == 1 && layer->parts.items[0].kind == PART_POINT;

    if (is_point && row_is_regular(layer))
        return lookup_of_point(layer->points.rounded.items[0], layer->row_srid, operand->rule);
    if (!is_point && operand->rule == RULE_EVEN_ODD)
        return anywhere;
    return (Lookup){row_envelope(layer), 0, layer->row_srid, LOOKUP_BOX};
}

Lookup operand_lookup(Operand *point)
{
    bool is_null;
    Datum value = ExecEvalExprSwitchContext(point->values[0], point->context, &is_null);

    if (unlikely(is_null))
        return (Lookup){0};
    const GeometryPoint *plain = point->form == FORM_GEOMETRY ? geometry_as_point(value) : NULL;

    if (plain)
        return lookup_of_point((Vec2){plain->x, plain->y}, geometry_srid(plain->srid), point->rule);
    if (point->form == FORM_POINT)
        return lookup_of_point((Vec2){DatumGetPointP(value)->x, DatumGetPointP(value)->y}, 0,
                               point->rule);
    if (point->form != FORM_COORDINATES) {
        point->value = value;
        return lookup_of_shape(point);
    }
    Datum y = ExecEvalExprSwitchContext(point->values[1], point->context, &is_null);

    return is_null
               ? (Lookup){0}
               : lookup_of_point((Vec2){DatumGetFloat8(value), DatumGetFloat8(y)}, 0, point->rule);
}

bool operand_add_zone(Operand *shape, uint64 row, Bag *bag)
{
    const Layer *layer = &shape->layer;
    bool is_null;

    shape->value = ExecEvalExprSwitchContext(shape->values[0], shape->context, &is_null);
    if (is_null)
        return false;
    bool is_read = read_layer(shape);
    Trait trait = trait_of(layer->row_srid, false);

    if (is_read && layer->parts.count == 0)
        return false;
    if (is_read && row_is_regular(layer)) {
        vector_push(&bag->rows, (BagRow){row, trait, PART_IS_REGULAR});
        bag_add_layer(bag, layer);
    } else {
        bag_add_envelope(bag, row, trait, is_read ? row_envelope(layer) : FINITE_BOUNDS);
    }
    return true;
}
