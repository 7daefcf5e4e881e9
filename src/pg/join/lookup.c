/* The usual forms of a point are read in place, and all else as a shape. */
#include "pg/join/lookup.h"

#include "catalog/pg_type.h"
#include "executor/executor.h"
#include "nodes/nodeFuncs.h"
#include "utils/geo_decls.h"
#include "utils/lsyscache.h"

#include "pg/server/soft_errors.h"
#include "pg/types/catalog.h"
#include "tiles/chart.h"

/* A geography that is within this many metres of being within a distance may count as so. */
#define DISTANCE_SLACK 1e-6

/*
 * All of the globe lies within this many metres. PostGIS can miss a pair within an infinite
 * distance.
 */
#define DISTANCE_AROUND_GLOBE 1e8

/* On the sphere, a shape with no greater gap from its first corner stands for that circle. */
#define CIRCLE_GAP_MAX 1.5

/* No metre on the spheroid stands for a gap that is so many times smaller than on the sphere. */
#define SPHEROID_FACTOR 1.01

bool srid_has_usual_spheroid(int32 srid)
{
    static const int32 usual[] = {4326, 4269, 4258, 4283, 4490, 4617, 4674, 6318, 6668, 7844};

    for (size_t i = 0; i < lengthof(usual); i++) {
        if (srid == usual[i])
            return true;
    }
    return false;
}

void operand_init(Operand *operand, PlanState *node, ExprList which, const PlanSettings *settings)
{
    List *exprs = plan_exprs(node->plan, which);
    Oid type = getBaseType(exprType(linitial(exprs)));

    *operand = (Operand){.rule = settings->rule,
                         .has_box_index = settings->has_box_index,
                         .context = node->ps_ExprContext};
    operand->form = list_length(exprs) == 2 ? FORM_COORDINATES
                    : type == POINTOID      ? FORM_POINT
                    : type_is_read_by(type, "geometry_in") || type_is_geography(type)
                        ? FORM_GEOMETRY
                        : FORM_SHAPE;
    for (int i = 0; i < list_length(exprs); i++)
        operand->values[i] = ExecInitExpr(list_nth(exprs, i), node);
    if (plan_exprs(node->plan, EXPRS_DISTANCE) && !settings->is_ordered &&
        settings->zones_have_distances == (which == EXPRS_SHAPE))
        operand->distance = ExecInitExpr(linitial(plan_exprs(node->plan, EXPRS_DISTANCE)), node);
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

/* Distances. */

/*
 * VERDICT_MISS if nothing is within the operand's distance, and VERDICT_DOUBT if anything may be.
 */
static Verdict read_distance(const Operand *operand, int32 srid, double *distance)
{
    bool is_null;

    *distance =
        DatumGetFloat8(ExecEvalExprSwitchContext(operand->distance, operand->context, &is_null));
    if (is_null)
        return VERDICT_MISS;

    /*
     * In the plane a negative distance is an error, unless PostGIS's index keeps the pair from it.
     */
    if (operand->rule == RULE_DISTANCE ? *distance < 0 && operand->has_box_index
                                       : *distance < -DISTANCE_SLACK)
        return VERDICT_MISS;
    if (operand->rule != RULE_DISTANCE && *distance > DISTANCE_AROUND_GLOBE)
        *distance = DISTANCE_AROUND_GLOBE;
    return *distance >= 0 && *distance <= ORDINARY_MAX &&
                   (operand->rule == RULE_DISTANCE || srid_has_usual_spheroid(srid))
               ? VERDICT_HIT
               : VERDICT_DOUBT;
}

/* Points. */

static inline Lookup lookup_in(Bounds box, int32 srid)
{
    return (Lookup){box, .srid = srid, .kind = LOOKUP_BOX};
}

/* A point at a pole is moved by far less than any estimator's margin. */
static Lookup lookup_on_sphere(Vec2 degrees, int32 srid)
{
    Vec2 at;

    at = *surface_chart_points(&SPHERE_SURFACE, &degrees, 1, &at);
    if (isnan(at.y))
        return lookup_in(FINITE_BOUNDS, srid);
    if (unlikely(!is_ordinary(at.y)))
        at.y = fabs(at.y) < 1 ? 0 : copysign(ORDINARY_MAX, at.y);
    return (Lookup){{at, at}, .srid = srid, .kind = LOOKUP_POINT};
}

static inline void look_for_point(const Operand *operand, Vec2 at, int32 srid, Lookup *lookup)
{
    if (unlikely(operand->rule >= RULE_SPHERE))
        *lookup = lookup_on_sphere(at, srid);
    else if (likely(is_ordinary_point(at)))
        *lookup = (Lookup){{at, at}, .srid = srid, .kind = LOOKUP_POINT};
    else if (operand->rule == RULE_DISTANCE && !is_finite_point(at))
        *lookup = lookup_in(FINITE_BOUNDS, srid);
    else if (isnan(at.x) || isnan(at.y) || (operand->rule == RULE_EVEN_ODD && !is_finite_point(at)))
        *lookup = (Lookup){0};
    else
        *lookup = lookup_in(envelope_around((Bounds){at, at}), srid);
}

static Lookup lookup_around(const Layer *shape)
{
    const Estimator *estimator = SPHERE_SURFACE.type->estimator;
    const Vec2s *corners = &shape->points.rounded;

    if (!row_is_regular_on_sphere(shape))
        return lookup_in(FINITE_BOUNDS, shape->row_srid);
    Lookup lookup = lookup_on_sphere(corners->items[0], shape->row_srid);
    Station station = estimator->aim(lookup.box.least, lookup.box);
    double gap = 0;

    for (size_t i = 1; i < corners->count; i++) {
        Vec2 at = lookup_on_sphere(corners->items[i], 0).box.least;

        gap = fmax(gap, estimator->gap_to_edges(&station, (Vec2[]){at, at}, 1));
    }
    lookup.is_rough = true;
    lookup.distance = SPHEROID_FACTOR * (gap + station.margin) * estimator->unit;
    return gap <= CIRCLE_GAP_MAX ? lookup : lookup_in(FINITE_BOUNDS, shape->row_srid);
}

NEVER_INLINE void look_for_shape(Operand *operand, Datum value, Lookup *lookup)
{
    const Layer *layer = &operand->layer;
    bool is_read = read_layer(operand, value);
    bool is_point = layer->parts.count == 1 && layer->parts.items[0].kind == PART_POINT;

    if (is_read && layer->parts.count == 0)
        *lookup = (Lookup){0};
    else if (!is_read || (!is_point && operand->rule == RULE_EVEN_ODD))
        *lookup = lookup_in(FINITE_BOUNDS, 0);
    else if (is_point && row_is_regular(layer) && !layer->row_is_composite)
        look_for_point(operand, layer->points.rounded.items[0], layer->row_srid, lookup);
    else if (operand->rule >= RULE_SPHERE)
        *lookup = lookup_around(layer);
    else
        *lookup = lookup_in(row_envelope(layer), layer->row_srid);
}

NEVER_INLINE void add_distance(const Operand *point, Lookup *lookup)
{
    double distance;
    Verdict verdict = read_distance(point, lookup->srid, &distance);

    if (verdict == VERDICT_HIT)
        lookup->distance += distance;
    else
        *lookup = verdict == VERDICT_DOUBT ? lookup_in(FINITE_BOUNDS, lookup->srid) : (Lookup){0};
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
    if (unlikely(point->distance) && lookup->kind != LOOKUP_NOTHING)
        add_distance(point, lookup);
}

/* Zones. */

static void add_zone_on_sphere(Layer *layer, uint64 row, Bag *bag)
{
    Options options = options_default();

    options.surface = SPHERE_SURFACE;
    layer_end_row(layer, 0, (Label){0});
    bag_add_row(bag, layer, row, &options);
}

bool operand_add_zone(Operand *shape, uint64 row, Bag *bag)
{
    Layer *layer = &shape->layer;
    bool is_null;
    Datum value = ExecEvalExprSwitchContext(shape->values[0], shape->context, &is_null);
    double distance = 0;

    if (is_null)
        return false;
    bool is_read = read_layer(shape, value);
    Verdict reach =
        shape->distance ? read_distance(shape, layer->row_srid, &distance) : VERDICT_HIT;
    bool is_known = is_read && reach == VERDICT_HIT;
    Trait trait = trait_of(layer->row_srid, false);

    if (reach == VERDICT_MISS || (is_read && layer->parts.count == 0))
        return false;
    if (shape->distance) {
        if (row > PG_UINT32_MAX)
            host_fail(FAULT_LIMIT, "Set ptloc.enable_joins to off.",
                      "a join has too many zones with distances");
        row = row << DISTANCE_CODE_BITS | (is_known ? distance_code(distance) : 0);
    }
    if (shape->rule >= RULE_SPHERE && is_known && row_is_regular_on_sphere(layer)) {
        add_zone_on_sphere(layer, row, bag);
    } else if (shape->rule >= RULE_SPHERE) {
        bag_add_envelope(bag, row, trait, surface_chart(&SPHERE_SURFACE));
    } else if (is_known && row_is_regular(layer)) {
        vector_push(&bag->rows, (BagRow){row, trait, regular_row_flags(layer)});
        bag_add_layer(bag, layer);
    } else {
        bag_add_envelope(bag, row, trait, is_known ? row_envelope(layer) : FINITE_BOUNDS);
    }
    return true;
}
