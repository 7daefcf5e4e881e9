/* The SQL functions that make maps: the aggregates, ptloc_index and ptloc_tune. */
#include "pg/functions/point.h"

#include "utils/array.h"
#include "utils/builtins.h"

#include "pg/server/memory_limit.h"
#include "pg/server/mistakes.h"
#include "pg/server/progress.h"
#include "pg/types/options.h"
#include "pg/types/shape.h"
#include "pg/types/zone_id.h"

#define ROWS_PER_REPORT 64

enum AggregateArgument {
    STATE,
    SHAPE,
    ID,
    OPTIONS
};

typedef struct Aggregate {
    Layer layer;
    Options options;
    Jsonb *given_options; /* the options as the first row gave them, or NULL */
    ShapeReader shapes;
    IdReader ids;
    long long rows;
} Aggregate;

static Jsonb *options_argument(FunctionCallInfo fcinfo)
{
    return PG_NARGS() > OPTIONS && !PG_ARGISNULL(OPTIONS) ? PG_GETARG_JSONB_P(OPTIONS) : NULL;
}

static Aggregate *start_aggregate(FunctionCallInfo fcinfo, const Surface *surface,
                                  MemoryContext context)
{
    Aggregate *state = MemoryContextAllocZero(context, sizeof(Aggregate));
    Jsonb *json = options_argument(fcinfo);

    progress_start();
    memory_limit_include(context);
    shape_reader_init(&state->shapes, argument_type(fcinfo, SHAPE), context);
    if (PG_NARGS() > ID)
        id_reader_init(&state->ids, argument_type(fcinfo, ID), context);
    state->options = options_of_json(json, surface, state->shapes.is_geography);
    state->layer.naming = state->ids.naming;
    state->layer.labels_have_ids = true;
    state->layer.srid = state->options.srid;
    if (json)
        state->given_options =
            memcpy(MemoryContextAlloc(context, VARSIZE(json)), json, VARSIZE(json));

    MemoryContext caller = MemoryContextSwitchTo(context);

    layer_allocate(&state->layer);
    MemoryContextSwitchTo(caller);
    return state;
}

static void check_same_options(const Aggregate *state, Jsonb *json)
{
    Jsonb *first = state->given_options;

    if (json && first ? compareJsonbContainers(&json->root, &first->root) != 0 : json != first)
        host_fail(FAULT_ARGUMENT, "Give the same options in every row of a map.",
                  "the options of row %lld differ from those of the first", state->rows);
}

static void add_row(Aggregate *state, FunctionCallInfo fcinfo)
{
    Layer *layer = &state->layer;
    bool has_ids = layer->naming != NAMING_FACES;
    ZoneId zone = {.is_null = true};

    if (has_ids && !PG_ARGISNULL(ID))
        zone = id_reader_read(&state->ids, PG_GETARG_DATUM(ID), layer);
    if (zone.is_null)
        layer_set_subject(layer, "the shape in row %lld", state->rows);
    state->shapes.read(&state->shapes, PG_GETARG_DATUM(SHAPE), layer);
    bool is_zone = has_ids && !layer_row_is_empty(layer);

    if (is_zone) {
        if (zone.is_null)
            host_fail(FAULT_ARGUMENT, "Give the row an id, or leave it out with WHERE or FILTER.",
                      "%s has a NULL id", layer->subject);
        /* One label that is no whole number makes all labels take their ranks as ids. */
        layer->labels_have_ids &= zone.is_number;
    }
    layer_end_row(layer, zone.id, zone.label);
    if (is_zone)
        mistakes_refuse_in_row(layer, &state->options.surface);
}

static Datum take_row(FunctionCallInfo fcinfo, const Surface *surface)
{
    MemoryContext context;

    if (!AggCheckCallContext(fcinfo, &context))
        elog(ERROR, "a transition function of ptloc was called outside an aggregate");
    Aggregate *state = PG_ARGISNULL(STATE) ? start_aggregate(fcinfo, surface, context)
                                           : (Aggregate *)PG_GETARG_POINTER(STATE);

    if (++state->rows % ROWS_PER_REPORT == 0)
        host_report_progress("reading rows", (size_t)state->rows, 0);
    check_same_options(state, options_argument(fcinfo));
    if (!PG_ARGISNULL(SHAPE))
        add_row(state, fcinfo);
    PG_RETURN_POINTER(state);
}

SQL_FUNCTION(ptloc_agg_transition)
{
    return take_row(fcinfo, &PLANE_SURFACE);
}

SQL_FUNCTION(ptloc_voronoi_transition)
{
    return take_row(fcinfo, &VORONOI_SURFACE);
}

/* The final function leaves the state as it is, so the aggregate also works over a window. */
SQL_FUNCTION(ptloc_agg_final)
{
    if (!AggCheckCallContext(fcinfo, NULL))
        elog(ERROR, "ptloc_agg_final was called outside an aggregate");
    const Aggregate *state = (Aggregate *)PG_GETARG_POINTER(STATE);

    if (state->layer.parts.count == 0)
        PG_RETURN_NULL();
    Map map;

    map_build(&map, &state->layer, state->options);
    mistakes_report(&map, NONE);
    return value_from_map(&map);
}

SQL_FUNCTION(ptloc_index)
{
    const Map *source = map_argument(fcinfo);
    const char *method = text_to_cstring(PG_GETARG_TEXT_PP(1));
    Jsonb *json = PG_GETARG_JSONB_P(2);
    const char *also = options_json_get(json, "method");
    Options options = source->options;
    Map map;

    options_set(&options, "method", method);
    if (also && strcmp(also, method) != 0)
        host_fail(FAULT_ARGUMENT, "Leave it out of the options.",
                  "option \"method\" is \"%s\", but the argument is \"%s\"", also, method);
    options_json_apply(json, &options);
    progress_start();
    map_reindex(&map, source, options);
    bool has_moved = !surface_equal(&map.options.surface, &source->options.surface);

    if (has_moved)
        mistakes_refuse_in_map(&map);
    if (has_moved || map.options.srid != source->options.srid)
        mistakes_report(&map, NONE);
    return value_from_map(&map);
}

SQL_FUNCTION(ptloc_tune)
{
    const Map *source = map_argument(fcinfo);
    Vec2s sample = points_in_array(PG_GETARG_ARRAYTYPE_P(1));
    Options options = source->options;
    Map map;

    options_set_sample(&options, &sample);
    progress_start();
    map_reindex(&map, source, options);
    return value_from_map(&map);
}
